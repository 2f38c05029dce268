import { MessageChannel, type Worker } from "node:worker_threads";
import { expect, onTestFinished, test } from "vitest";
import { InputError } from "../../src/support/errors.js";
import { buffersOf, createRpc, transferring } from "../../src/support/rpc.js";
import { Thread } from "../../src/support/thread.js";

function connectTo(api: object) {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  port2.on("message", createRpc(api, (message, moved) => port2.postMessage(message, moved)).receive);
  const rpc = createRpc({}, (message, moved) => port1.postMessage(message, moved));
  port1.on("message", rpc.receive);
  return rpc;
}

test("marked buffers are moved both ways, and others are copied", async () => {
  const [marked, unmarked, reply] = [1, 2, 3].map((value) => ({ list: Float32Array.of(value) }));
  const rpc = connectTo({ swap: () => transferring(reply, buffersOf(reply)) });
  expect(await rpc.call("swap", transferring(marked, buffersOf(marked)), unmarked)).toEqual({
    list: Float32Array.of(3),
  });
  expect([marked, unmarked, reply].map(({ list }) => list.length)).toEqual([0, 1, 0]);
});

test("an InputError arrives whole, and no other error arrives as one", async () => {
  const rpc = connectTo({
    refuse: () => Promise.reject(new InputError("Give --step.", "step", "Give a step.")),
    crash: () => Promise.reject(new RangeError("Too far.")),
  });
  const [refusal, crash] = await Promise.all(["refuse", "crash"].map((name) => rpc.call(name).catch((error) => error)));
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal).toMatchObject({ message: "Give --step.", setting: "step", inWindow: "Give a step." });
  expect(crash).not.toBeInstanceOf(InputError);
  expect(crash.message).toBe("Too far.");
});

test("a thread that dies fails its call and starts anew, and one that is stopped stays so", async () => {
  const thread = new Thread("file");
  process.once("worker", (worker: Worker) => void worker.terminate());
  await expect(thread.call("nothing")).rejects.toThrow(/ended unexpectedly/);
  await expect(thread.call("nothing")).rejects.toThrow(/no call named/);
  const waiting = expect(thread.call("nothing")).rejects.toThrow(/stopped/);
  await thread.stop();
  await waiting;
  await expect(thread.call("nothing")).rejects.toThrow(/stopped/);
});
