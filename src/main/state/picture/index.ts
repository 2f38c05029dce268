// The one thread on which the pictures of all lanes are tailored. It doesn't keep the process alive.
import type { Picture } from "../../../protocol/picture.js";
import { buffersOf, transferring } from "../../../support/rpc.js";
import { Thread } from "../../../support/thread.js";
import type { PictureApi } from "./picture.thread.js";
import type { Order } from "./tailor.js";

const thread = new Thread<PictureApi>("picture", { unref: true });

/** Radii that cross to the thread without being copied. */
export function sharedCopy(radii: Float32Array): Float32Array {
  const copy = new Float32Array(new SharedArrayBuffer(radii.byteLength));
  copy.set(radii);
  return copy;
}

/** The order's picture is used up. */
export async function tailored(order: Order): Promise<Picture> {
  const { viewport } = order.look;
  const isWhole = !viewport || (viewport.disks === "all" && !viewport.values && !viewport.field && !viewport.phi6);
  return isWhole && !order.whole.moves
    ? order.whole
    : thread.call("build", transferring(order, buffersOf(order.whole)));
}
