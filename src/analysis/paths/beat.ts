// The usual interval between frames, and the frames that don't keep to it.
import { range } from "../../support/lists.js";
import { mean } from "../../support/statistics.js";

export interface Beat {
  /** The shortest interval that is common. There is none among logarithmic times. */
  readonly interval?: number;
  /** Two times that differ by no more are equal. */
  readonly slack: number;
  readonly spacing: "even" | "repeating" | "uneven";
  /** For each frame: whether it is one of at most two in a row that are off the beat, such as the last of a run. */
  readonly isStray: readonly boolean[];
  /** For each frame: whether the interval that leads to it comes for the first time. */
  readonly isNew: readonly boolean[];
}

/** A clock that jitters or is rounded may be off by this share of an interval. */
const JITTER = 0.35;
/** A frame is placed by so many before and after it. */
const NEARBY = [1, 2, 3];

function intervalsOf(times: readonly number[]): number[] {
  return times.slice(1).map((time, k) => time - times[k]);
}

function roundingOf(times: readonly number[]): number {
  return 8 * Number.EPSILON * Math.max(Math.abs(times[0]), Math.abs(times[times.length - 1]));
}

/** The mean of the usual intervals, if they scatter about it, as those of a camera do. */
function jitteringInterval(times: readonly number[]): number | undefined {
  const [intervals, rounding] = [intervalsOf(times), roundingOf(times)];
  const quartile = Float64Array.from(intervals).sort()[intervals.length >> 2];
  const usual = intervals.filter((interval) => Math.abs(Math.log(interval / quartile)) < JITTER);
  const median = Float64Array.from(usual).sort()[usual.length >> 1];
  const scattered = usual.filter((interval) => Math.abs(interval - median) > rounding).length;
  // Finely spaced logarithmic intervals are nearly alike too, but only grow.
  const falls = usual.some((interval, k) => interval < usual[k - 1] - rounding);
  return falls && usual.length >= 0.4 * intervals.length && scattered >= Math.max(2, usual.length / 5)
    ? mean(usual)
    : undefined;
}

/** The times as they are or, if the clock jitters, in usual intervals, with each frame that keeps the beat right on it. */
export function withoutJitter(times: readonly number[]): readonly number[] {
  const interval = jitteringInterval(times);
  if (!interval) return times;
  const ticks = [0];
  for (let frame = 1; frame < times.length; frame++) {
    const since = (back: number, later = frame): number => (times[later] - times[frame - back]) / interval;
    const back = NEARBY.find((back) => {
      const count = Math.round(since(back));
      const miss = Math.abs(since(back) - count);
      const nextIsNearer = Math.abs(since(back, frame + 1) - count) < miss;
      return miss < JITTER && !nextIsNearer && ticks[frame - back] + count > ticks[frame - 1];
    });
    ticks.push(back ? ticks[frame - back] + Math.round(since(back)) : ticks[frame - 1] + since(1));
  }
  return ticks;
}

/** For each interval, the kind that it is of: the shortest that is equal to it, and how many are. */
function kindsOf(intervals: number[], slack: number): { interval: number; count: number }[] {
  const kinds = new Array<{ interval: number; count: number }>(intervals.length);
  let kind = { interval: -Infinity, count: 0 };
  for (const k of range(intervals.length).sort((a, b) => intervals[a] - intervals[b])) {
    if (intervals[k] - kind.interval > slack) kind = { interval: intervals[k], count: 0 };
    kind.count++;
    kinds[k] = kind;
  }
  return kinds;
}

export function beatOf(times: readonly number[]): Beat {
  const intervals = intervalsOf(times);
  const slack = 1e-3 * intervals.reduce((a, b) => Math.min(a, b)) + roundingOf(times);
  const kinds = kindsOf(intervals, slack);
  const most = kinds.reduce((count, kind) => Math.max(count, kind.count), 0);
  // A stray frame halfway between two others makes two equal intervals, but never three in a row.
  const common = new Set(
    kinds.filter(
      (kind, k) =>
        (kind.count >= Math.min(2, kinds.length) && 3 * kind.count > most) ||
        (kind === kinds[k + 1] && kind === kinds[k + 2]),
    ),
  );
  const seen = new Set<unknown>();
  const isNew = [false, ...kinds.map((kind) => !seen.has(kind) && Boolean(seen.add(kind)))];
  if (common.size === 0) return { slack, spacing: "uneven", isStray: times.map(() => false), isNew };

  const usual = [...common].reduce((a, b) => (b.interval < a.interval ? b : a));
  const interval = mean(intervals.filter((_, k) => kinds[k] === usual));
  const inStep = (from: number, to: number): boolean => {
    const apart = times[to] - times[from];
    return (
      (to === from + 1 && common.has(kinds[from])) || Math.abs(apart - interval * Math.round(apart / interval)) <= slack
    );
  };
  const isOff = times.map((_, frame) => !NEARBY.some((k) => inStep(frame - k, frame) || inStep(frame, frame + k)));
  const startsThree = (frame: number): boolean => isOff[frame] && isOff[frame + 1] && isOff[frame + 2];
  const isStray = isOff.map((off, frame) => off && !NEARBY.some((k) => startsThree(frame + 1 - k)));
  const filled = (intervals.length * interval) / (times[times.length - 1] - times[0]);
  const repeats = 2 * kinds.filter((kind) => common.has(kind)).length > kinds.length;
  const spacing = 2 * usual.count > kinds.length || filled >= 0.4 ? "even" : repeats ? "repeating" : "uneven";
  return { interval, slack, spacing, isStray, isNew };
}
