// The one thread on which the pictures of all lanes are tailored. It doesn't keep the process alive.
import { pathToFileURL } from "node:url";
import { Piscina } from "piscina";
import { Caller } from "../../../protocol/calls.js";
import type { Picture } from "../../../protocol/picture.js";
import { messageOf } from "../../../support/errors.js";
import { builtFile } from "../../../support/installation.js";
import type { PictureApi } from "./picture.thread.js";
import type { Order } from "./tailor.js";

let pool: Piscina | undefined;

const thread: Caller<PictureApi> = new Caller((call) => {
  const filename = pathToFileURL(builtFile("main/picture.thread.js")).href;
  pool ??= new Piscina({ filename, minThreads: 1, maxThreads: 1 }).on("error", () => {});
  const lists = Object.values((call.request as Order).whole).filter(ArrayBuffer.isView);
  void pool
    .run(call, { transferList: lists.map(({ buffer }) => buffer as ArrayBuffer) })
    .catch((error) => ({ id: call.id, error: { message: messageOf(error), input: false } }))
    .then((reply) => thread.receive(reply));
});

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
  return isWhole && !order.whole.moves ? order.whole : thread.call("tailor", order);
}
