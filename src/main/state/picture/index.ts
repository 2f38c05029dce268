// The one thread that builds the pictures of all lanes.
import type { Picture } from "../../../protocol/picture.js";
import { buffersOf, transferring } from "../../../support/rpc.js";
import { Thread } from "../../../support/thread.js";
import type { PictureJob } from "./build-picture.js";
import type { PictureApi } from "./picture.thread.js";

const thread = new Thread<PictureApi>("picture", { unref: true });

/** A copy in shared memory, so that the radii aren't copied again for each picture. */
export function sharedCopy(radii: Float32Array): Float32Array {
  const copy = new Float32Array(new SharedArrayBuffer(radii.byteLength));
  copy.set(radii);
  return copy;
}

/** The arrays of `job.whole` move to the thread, and can't be used afterwards. */
export async function buildOnThread(job: PictureJob): Promise<Picture> {
  const { viewport } = job.look;
  const isWhole = !viewport || (viewport.disks === "all" && !viewport.values && !viewport.field && !viewport.phi6);
  return isWhole && !job.whole.moves ? job.whole : thread.call("build", transferring(job, buffersOf(job.whole)));
}
