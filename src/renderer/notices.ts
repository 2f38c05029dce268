// The message at the foot of the window. One about a failure goes away with its cause.
import { signal } from "@preact/signals";
import type { Api } from "../protocol/api.js";
import { SHELL_NOTICE } from "../protocol/shell.js";
import { messageOf } from "../support/errors.js";
import { ConnectionLost, failedCalls, success } from "./connection.js";

/** The page makes these by itself, so their success says nothing of what the user tried. */
const UNASKED: readonly string[] = [
  "look",
  "filmTo",
  "filmPicture",
  "endFilm",
  "shared",
  "study",
  "studies",
  "runs",
  "bin",
  "fileStructure",
  "fileDynamics",
  "measuringProgress",
  "stopMeasuring",
  "showing",
  "prefer",
  "slowMotion",
  "paint",
] satisfies (keyof Api | "paint")[];

interface Notice {
  text: string;
  /** What failed, and when. Without it, the notice stays until it is dismissed. */
  failure?: { task?: string; at: number };
}

export const notice = signal<Notice | undefined>(undefined);

export function dismiss(): void {
  notice.value = undefined;
}

/** For failures that have no field to stand beside. A lost connection has a banner of its own. */
export function report(error: unknown, task: string | undefined = failedCalls.get(error as object)): void {
  if (error instanceof ConnectionLost) return;
  notice.value = { text: messageOf(error), failure: { task, at: performance.now() } };
}

/** A failure is past once the same task works, or the user has gone on to something else that does. */
export function succeeded(task: string, beganAt = Infinity): void {
  const failure = notice.peek()?.failure;
  if (failure && failure.at < beganAt && (failure.task === task || !UNASKED.includes(task))) dismiss();
}

success.subscribe((call) => call && succeeded(call.name, call.sentAt));
addEventListener(SHELL_NOTICE, (event) => report((event as CustomEvent<string>).detail, "export"));
addEventListener("hashchange", () => succeeded("leaving the view"));
