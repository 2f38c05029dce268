// The one WebSocket to the main process. It reconnects by itself; calls made meanwhile fail.
import { signal } from "@preact/signals";
import type { Api } from "../protocol/api.js";
import { Caller, type Reply } from "../protocol/calls.js";
import { decode } from "../support/wire.js";

const RETRY_MILLISECONDS = 2000;

export class ConnectionLost extends Error {
  override readonly message = "The connection to Hexcage is lost.";
}

export const link = signal<"connecting" | "open" | "lost">("connecting");

let socket: WebSocket;
let retry: number | undefined;

export const server = new Caller<Api>((call) => {
  if (socket.readyState !== WebSocket.OPEN) throw new ConnectionLost();
  socket.send(JSON.stringify(call));
});

export function connect(): void {
  clearTimeout(retry);
  if (socket && socket.readyState !== WebSocket.CLOSED) return;
  socket = new WebSocket(new URL("socket", location.href.replace(/^http/, "ws")));
  socket.binaryType = "arraybuffer";
  socket.onopen = () => {
    link.value = "open";
  };
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => server.receive(decode(data) as Reply);
  socket.onclose = () => {
    link.value = "lost";
    server.abandon(new ConnectionLost());
    retry = window.setTimeout(connect, RETRY_MILLISECONDS);
  };
}

connect();
