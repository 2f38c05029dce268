import { afterEach, expect, test, vi } from "vitest";
import { onStopRequest } from "../../src/support/stop-requests.js";

afterEach(() => vi.useRealTimers());

test("one Ctrl+C that arrives three times is one request, and a later one insists", () => {
  vi.useFakeTimers();
  const [stop, insist] = [vi.fn(), vi.fn()];
  const stopListening = onStopRequest(stop, insist);
  const interrupt = () => process.listeners("SIGINT").at(-1)("SIGINT");
  for (let k = 0; k < 3; k++) interrupt();
  expect([stop.mock.calls, insist.mock.calls]).toEqual([[["SIGINT"]], []]);
  vi.advanceTimersByTime(3001);
  interrupt();
  stopListening();
  expect([stop.mock.calls, insist.mock.calls]).toEqual([[["SIGINT"]], [["SIGINT"]]]);
});

test("closing the terminal during a long save doesn't cut it short", () => {
  vi.useFakeTimers();
  const insist = vi.fn();
  const stopListening = onStopRequest(() => {}, insist);
  process.listeners("SIGINT").at(-1)("SIGINT");
  vi.advanceTimersByTime(3001);
  process.listeners("SIGHUP").at(-1)("SIGHUP");
  stopListening();
  expect(insist).not.toHaveBeenCalled();
});
