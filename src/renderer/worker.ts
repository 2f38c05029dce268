// Both ends of the calls to a Web Worker.
import { type Call, createRpc, type Rpc } from "../support/rpc.js";

export interface WorkerHandle<Api> {
  call: Call<Api>;
  /** Ends the worker, and fails the calls that wait. The next call starts another. */
  stop(): void;
}

export class WorkerStopped extends Error {}

/** `start` holds the `new Worker(…)`, since the bundler finds a worker's file by that expression. */
export function workerHandle<Api>(start: () => Worker, listeners: object = {}): WorkerHandle<Api> {
  let worker: Worker | undefined;
  const end = (reason: Error): void => {
    worker?.terminate();
    worker = undefined;
    rpc.abandon(reason);
  };
  const rpc = createRpc<Api>(listeners, (message, moved) => {
    worker ??= Object.assign(start(), {
      onmessage: ({ data }: MessageEvent) => rpc.receive(data),
      onerror(event: ErrorEvent) {
        event.preventDefault();
        end(new Error(event.message ?? "no worker"));
      },
    });
    worker.postMessage(message, moved);
  });
  return { call: rpc.call, stop: () => end(new WorkerStopped()) };
}

/** In a worker: answers the page's calls from `api`. The result calls the page's `listeners`. */
export function servePage<Listeners>(api: object): Rpc<Listeners> {
  const rpc = createRpc<Listeners>(api, (message, transfer) => self.postMessage(message, { transfer }));
  self.onmessage = ({ data }) => rpc.receive(data);
  return rpc;
}
