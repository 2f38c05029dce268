// Runs Electron's installer, whose path is the argument, and watches its `fetch`. By itself it shows no progress for
// half a minute, and reports any fault of the network as "fetch failed".
import { createRequire } from "node:module";

export interface Received {
  bytes: number;
  /** 0 if the server doesn't say. */
  total: number;
}

function rootCauseOf(error: Error): string {
  if (error.cause instanceof Error) return rootCauseOf(error.cause);
  return error instanceof AggregateError ? rootCauseOf(error.errors[0]) : error.message;
}

const plainFetch = fetch;
globalThis.fetch = async (...request): Promise<Response> => {
  const response = await plainFetch(...request).catch((error) => Promise.reject(new Error(rootCauseOf(error))));
  if (!response.ok || !response.body) return response;
  const received: Received = { bytes: 0, total: Number(response.headers.get("content-length")) };
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream): void {
      received.bytes += chunk.length;
      process.send?.(received);
      stream.enqueue(chunk);
    },
  });
  return new Response(response.body.pipeThrough(counter), response);
};

createRequire(import.meta.url)(process.argv[2]);
