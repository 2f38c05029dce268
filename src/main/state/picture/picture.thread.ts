// Builds the pictures, so that neither a kernel's thread nor the server's has to.
import type { Picture } from "../../../protocol/picture.js";
import { buffersOf, transferring } from "../../../support/rpc.js";
import { serveParent } from "../../../support/thread.js";
import { type Order, tailor } from "./tailor.js";

function build(job: Order): Picture {
  const picture = tailor(job);
  return transferring(
    picture,
    [picture, picture.values, picture.field].flatMap((part) => buffersOf(part)),
  );
}

export type PictureApi = { build: typeof build };
serveParent({ build });
