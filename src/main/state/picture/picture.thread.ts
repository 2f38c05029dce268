// Builds the pictures, so that neither a kernel's thread nor the server's has to.
import type { Picture } from "../../../protocol/picture.js";
import { buffersOf, transferring } from "../../../support/rpc.js";
import { serveParent } from "../../../support/thread.js";
import { buildPicture, type PictureJob } from "./build-picture.js";

function build(job: PictureJob): Picture {
  const picture = buildPicture(job);
  return transferring(
    picture,
    [picture, picture.values, picture.field].flatMap((part) => buffersOf(part)),
  );
}

export type PictureApi = { build: typeof build };
serveParent({ build });
