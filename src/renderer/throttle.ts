import type { ReadonlySignal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";

/** A signal's value, looked at a few times a second: often enough to feel live, and seldom enough to be read. */
export function useThrottled<T>(source: ReadonlySignal<T>, milliseconds = 250): T {
  const [value, setValue] = useState(source.peek());
  useEffect(() => {
    setValue(source.peek());
    const timer = setInterval(() => setValue(source.peek()), milliseconds);
    return () => clearInterval(timer);
  }, [source, milliseconds]);
  return value;
}
