// Calls from one page: JSON in, validated; binary out.
import type { WebSocket } from "ws";
import { z } from "zod";
import { type Handlers, REQUESTS } from "../../protocol/api.js";
import { InputError, windowMessageOf } from "../../support/errors.js";
import { createRpc, type RpcMessage } from "../../support/rpc.js";
import { validated } from "../../support/validation.js";
import { encode } from "../../support/wire.js";
import type { AppState } from "../state/index.js";

const callSchema = z.object({ t: z.literal("q"), i: z.string(), m: z.string(), a: z.array(z.unknown()) });
const POLICY_VIOLATION = 1008;

function parseCall(text: string): RpcMessage | undefined {
  try {
    return callSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

export function answerCalls(socket: WebSocket, state: AppState): void {
  const answer = async (name: keyof Handlers, request: unknown): Promise<unknown> => {
    try {
      return await state.handlers[name](validated(REQUESTS[name], request) as never, socket);
    } catch (error) {
      throw error instanceof InputError ? new InputError(windowMessageOf(error), error.setting) : error;
    }
  };
  const names = Object.keys(REQUESTS) as (keyof Handlers)[];
  const api = Object.fromEntries(names.map((name) => [name, (request: unknown) => answer(name, request)]));
  const rpc = createRpc(api, (reply) => socket.send(encode(reply)));
  socket.on("close", () => state.leave(socket));
  socket.on("error", () => socket.terminate());
  socket.on("message", (data) => {
    const call = parseCall(String(data));
    if (call) rpc.receive(call);
    else socket.close(POLICY_VIOLATION, "That is not a call.");
  });
}
