// Which frames are compared with which. Pairs share a row only if the same time lies between them.
import { range } from "../../support/lists.js";

export interface Schedule {
  /** Frames come at even times, some perhaps missing; or in a pattern that repeats; or neither. */
  readonly spacing: "even" | "repeating" | "uneven";
  /** Of each row, in frames, the missing ones counted. */
  readonly lags: readonly number[];
  /** The later frames that this one is compared with. */
  pairsFrom(frame: number): { to: number; row: number }[];
}

/** Beyond every lag up to 20, these times each power of ten. */
const ROUND = [25, 30, 40, 50, 60, 80, 100, 125, 150, 200];
/** The share of intervals that must be the usual one, and by what share of it a camera's may vary. */
const [MOSTLY, JITTER] = [0.7, 0.1];

function roundLags(longest: number): number[] {
  const decades = range(Math.ceil(Math.log10(longest + 1)));
  const lags = [...range(20).map((k) => k + 1), ...decades.flatMap((power) => ROUND.map((lag) => lag * 10 ** power))];
  return lags.filter((lag) => lag <= longest);
}

interface Grid {
  /** Each frame's place. */
  slots: number[];
  /** The first and the last frame that are on time. A recording may begin and end between two of its times. */
  from: number;
  to: number;
}

function evenGrid(intervals: number[]): Grid | undefined {
  const usual = intervals.toSorted((a, b) => a - b)[intervals.length >> 1];
  const isEarly = (interval: number): boolean =>
    interval < (1 - 1e-3) * usual &&
    intervals.every((other, k) => k === 0 || k === intervals.length - 1 || other > interval);
  const [from, to] = [
    Number(isEarly(intervals[0])),
    intervals.length - Number(isEarly(intervals[intervals.length - 1])),
  ];
  const inner = intervals.slice(from, to).map((interval) => interval / usual);
  const plain = inner.filter((count) => Math.round(count) === 1).length;
  const fits = inner.every((count) => count > 0.5 && Math.abs(count - Math.round(count)) < JITTER);
  if (!fits || plain < MOSTLY * inner.length || plain < Math.min(2, intervals.length)) return undefined;
  const slots = [0];
  for (const interval of intervals) slots.push(slots[slots.length - 1] + Math.max(1, Math.round(interval / usual)));
  return { slots, from, to };
}

/** The number of frames after which the intervals repeat, or else all of them. */
function periodOf(intervals: number[]): number {
  for (let period = 2; 2 * period <= intervals.length; period++) {
    const repeats = (interval: number, k: number): boolean =>
      k < period || Math.abs(interval / intervals[k - period] - 1) < 1e-3;
    if (intervals.every(repeats)) return period;
  }
  return intervals.length + 1;
}

/**
 * For two or more rising times. Lags of up to `window` periods start from every period. Longer ones start from every
 * second, fourth and so on, so that the frames in memory grow only as the logarithm of their number.
 */
export function scheduleFor(times: readonly number[], window: number): Schedule {
  const intervals = times.slice(1).map((time, k) => time - times[k]);
  const grid = evenGrid(intervals);
  const period = grid ? 1 : periodOf(intervals);
  const { slots, from, to } = grid ?? { slots: range(times.length), from: 0, to: times.length - 1 };
  const [span, longest] = [slots[to] - slots[from], slots[slots.length - 1]];
  const within = range(Math.min(period - 1, span)).map((k) => k + 1);
  const lags = [...new Set([...within, ...roundLags(span / period).map((count) => count * period), longest])];
  const strides = lags.map((lag) => period * 2 ** Math.max(0, Math.ceil(Math.log2(lag / period / window))));
  const frameAt = new Map(slots.slice(0, to + 1).map((slot, frame) => [slot, frame]));
  return {
    spacing: grid ? "even" : period < times.length ? "repeating" : "uneven",
    lags,
    pairsFrom(frame) {
      const place = slots[frame] - slots[from];
      const pairs = frame === 0 ? [{ to: times.length - 1, row: lags.length - 1 }] : [];
      for (let row = 0; place >= 0 && place % period === 0 && row < lags.length - 1; row++) {
        const later = frameAt.get(slots[frame] + lags[row]);
        if (later !== undefined && place % strides[row] === 0) pairs.push({ to: later, row });
      }
      return pairs;
    },
  };
}
