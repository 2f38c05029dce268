// Small helpers that connect Preact and its signals to timers and listeners.
import type { ReadonlySignal, Signal } from "@preact/signals";
import { useEffect, useRef, useState } from "preact/hooks";

/** The value of the latest render, for a listener that outlives the render that made it. */
export function useLatest<T>(value: T): { readonly current: T } {
  const latest = useRef(value);
  latest.current = value;
  return latest;
}

/** Calls `poll` at once and then at intervals, starting over when `subject` changes. */
export function usePolling(poll: () => unknown, milliseconds: number, subject?: unknown): void {
  useEffect(() => {
    poll();
    const timer = setInterval(poll, milliseconds);
    return () => clearInterval(timer);
  }, [milliseconds, subject]);
}

/** A signal's value, looked at a few times a second: often enough to feel live, and seldom enough to be read. */
export function useThrottled<T>(source: ReadonlySignal<T>, milliseconds = 250): T {
  const [value, setValue] = useState(source.peek());
  usePolling(() => setValue(source.peek()), milliseconds, source);
  return value;
}

/** Runs `step` again whenever it has finished, until the function that this returns is called. */
export function repeat(step: (signal: AbortSignal) => Promise<unknown>): () => void {
  const stop = new AbortController();
  void (async () => {
    while (!stop.signal.aborted) await step(stop.signal);
  })();
  return () => stop.abort();
}

/** For an effect that has several things to clean up. */
export function stopAll(...stops: (() => void)[]): () => void {
  return () => {
    for (const stop of stops) stop();
  };
}

export function setter<T>(target: Signal<T>): (value: T) => void {
  return (value) => {
    target.value = value;
  };
}
