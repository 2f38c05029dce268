// Keeps a measurement of the file on the screen current.
import { type Signal, signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { FrameRequest } from "../../protocol/files.js";
import { wait } from "../../support/waiting.js";
import { server } from "../connection.js";
import { shown } from "../files/state.js";
import { repeat, stopAll } from "../hooks.js";

const WATCH_MILLISECONDS = 100;

interface Finding<Result> {
  /** What was measured. */
  frame: FrameRequest;
  result?: Result;
  failure?: Error;
}

/** Its outcome is kept, so that a look at another panel or view costs no second measurement. */
export interface FileMeasurement<Result> {
  ask(frame: FrameRequest): Promise<Result>;
  /** Whether another frame gives another result. */
  byFrame: boolean;
  latest: Signal<Finding<Result> | undefined>;
}

export function measurement<Result>(ask: FileMeasurement<Result>["ask"], byFrame = false): FileMeasurement<Result> {
  return { ask, byFrame, latest: signal(undefined) };
}

const subjectOf = (frame?: FrameRequest): string => JSON.stringify([frame?.file, frame?.typed]);

function isCurrent<Result>({ latest, byFrame }: FileMeasurement<Result>): boolean {
  const [measured, frame] = [latest.value?.frame, shown.value];
  return subjectOf(measured) === subjectOf(frame) && (!byFrame || measured?.index === frame?.index);
}

/**
 * Another file or other options end the work at once. Another frame waits for it, so that the charts of a file that
 * plays still change. Meanwhile the outcome is that of an earlier frame.
 */
export function useMeasurement<Result>(wanted: FileMeasurement<Result>): {
  outcome?: Finding<Result>;
  working: boolean;
} {
  const subject = subjectOf(shown.value);
  useEffect(() => {
    const measure = async (stopped: AbortSignal): Promise<void> => {
      const frame = shown.peek();
      if (!frame || isCurrent(wanted)) return wait(WATCH_MILLISECONDS);
      const found = await wanted.ask(frame).then(
        (result) => ({ result }),
        (failure: Error) => ({ failure }),
      );
      if (!stopped.aborted) wanted.latest.value = { frame, ...found };
    };
    // Without a connection there is nothing to stop.
    return stopAll(repeat(measure), () => server.call("stopMeasuring", null).catch(() => {}));
  }, [wanted, subject]);
  const outcome = wanted.latest.value;
  return { outcome: subjectOf(outcome?.frame) === subject ? outcome : undefined, working: !isCurrent(wanted) };
}
