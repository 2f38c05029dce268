// Calls from one page: JSON in, validated; binary out.
import type { WebSocket } from "ws";
import { z } from "zod";
import { type Handlers, REQUESTS } from "../../protocol/api.js";
import { answer, type Call } from "../../protocol/calls.js";
import { validated } from "../../support/validation.js";
import { encode } from "../../support/wire.js";
import type { AppState } from "../state/index.js";

const callSchema = z.object({ id: z.number(), name: z.string(), request: z.unknown() });
const POLICY_VIOLATION = 1008;

function parseCall(text: string): Call | undefined {
  try {
    return callSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

export function answerCalls(socket: WebSocket, state: AppState): void {
  const { handlers } = state;
  const api = Object.fromEntries(
    Object.entries(REQUESTS).map(([name, schema]) => [
      name,
      (request: unknown) => handlers[name as keyof Handlers](validated(schema, request) as never, socket),
    ]),
  );
  socket.on("close", () => state.audience.leave(socket));
  socket.on("error", () => socket.terminate());
  socket.on("message", async (data) => {
    const call = parseCall(String(data));
    if (call) socket.send(encode(await answer(api, call)));
    else socket.close(POLICY_VIOLATION, "That is not a call.");
  });
}
