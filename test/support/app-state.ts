// The state behind the window, called as a page calls it but without one.
import { onTestFinished } from "vitest";
import { AppState } from "../../src/main/state/index.js";
import { REQUESTS } from "../../src/protocol/api.js";
import { validated } from "../../src/support/validation.js";
import { scratchFolder } from "./cli.js";

export function openState(home = scratchFolder()) {
  const state = new AppState(home);
  onTestFinished(() => state.close());
  const call = async (name: string, request: unknown = null) =>
    state.handlers[name](validated(REQUESTS[name], request), state);
  return { state, call, home };
}
