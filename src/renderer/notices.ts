// The message at the foot of the window.
import { signal } from "@preact/signals";
import { messageOf } from "../support/errors.js";
import { ConnectionLost } from "./connection.js";

export const notice = signal<string | undefined>(undefined);

/** For failures that have no field to stand beside. A lost connection has a banner of its own. */
export function report(error: unknown): void {
  if (!(error instanceof ConnectionLost)) notice.value = messageOf(error);
}
