import fc from "fast-check";
import { expect, test } from "vitest";
import { budgetAfter, recordSubmission, stepsPerSubmission } from "../../src/gpu/budget.js";

/** The times of the submissions that do this many steps on a GPU, which takes `latency` however little it is given. */
function timesOf(steps: number, { stepsPerMillisecond, latency }) {
  const times = [];
  for (let left = steps; left > 0; ) {
    const slice = Math.min(left, stepsPerSubmission());
    times.push(latency + slice / stepsPerMillisecond);
    recordSubmission(slice, times.at(-1));
    left -= slice;
  }
  return times;
}

/** From a tenth of a laptop's integrated graphics to ten times an H100. */
const gpus = fc.record({
  stepsPerMillisecond: fc.double({ min: 5.3, max: 9.5, noNaN: true }).map((decades) => 10 ** decades),
  latency: fc.double({ min: 0.1, max: 30, noNaN: true }),
});
/** A million disks at the longest step. */
const PICTURE = 2.5e10;

test("on any GPU no submission is long, and little of a picture's time goes on their number", () => {
  const property = fc.property(gpus, (gpu) => {
    budgetAfter(0);
    const times = timesOf(PICTURE, gpu);
    expect(Math.max(...times)).toBeLessThan(120);
    expect(times.length).toBeLessThan(8 + PICTURE / gpu.stepsPerMillisecond / 50);
  });
  fc.assert(property, { seed: 1 });
});

test("a GPU that slows down gets less after one submission, and a lost one a quarter", () => {
  const [fast, slow] = [1e8, 1e7].map((stepsPerMillisecond) => ({ stepsPerMillisecond, latency: 0 }));
  budgetAfter(0);
  timesOf(PICTURE, fast);
  expect(timesOf(PICTURE, slow).slice(0, 3)).toEqual([1000, 100, 100]);
  budgetAfter(1);
  expect(Math.max(...timesOf(PICTURE, slow))).toBe(25);
});
