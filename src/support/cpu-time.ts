// Methods are compared by CPU time, so that a busy machine slows both and favours neither.
import { openSync, readSync } from "node:fs";

type Clock = () => number;

const DAY_MICROSECONDS = 86_400e6;

/** On Windows, libuv gives each CPU time as a time of day. This counts the days, if it is read twice in each. */
function dayCounter(): (microseconds: number) => number {
  let [days, last] = [0, 0];
  return (microseconds) => {
    if (microseconds < last - DAY_MICROSECONDS / 2) days++;
    last = microseconds;
    return microseconds + days * DAY_MICROSECONDS;
  };
}

function nodeClock(): Clock | undefined {
  const usage = (process as { threadCpuUsage?: () => NodeJS.CpuUsage }).threadCpuUsage?.bind(process);
  if (!usage) return undefined;
  const [userTime, systemTime] = [dayCounter(), dayCounter()];
  return () => {
    const { user, system } = usage();
    return (userTime(user) + systemTime(system)) / 1e6;
  };
}

/** Linux counts a thread's nanoseconds on a processor, and brings the count up to date every few milliseconds. */
function schedulerClock(): Clock | undefined {
  try {
    const file = openSync("/proc/thread-self/schedstat", "r");
    const text = Buffer.alloc(64);
    const clock = (): number => Number.parseFloat(text.toString("latin1", 0, readSync(file, text, 0, 64, 0))) / 1e9;
    return clock() > 0 ? clock : undefined;
  } catch {
    return undefined;
  }
}

let clock: Clock | undefined;

/** The CPU time of this thread in seconds, from an arbitrary zero. Where the system doesn't tell, it is wall time. */
export function threadSeconds(): number {
  clock ??= nodeClock() ?? schedulerClock() ?? (() => performance.now() / 1000);
  return clock();
}
