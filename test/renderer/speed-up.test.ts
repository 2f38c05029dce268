import fc from "fast-check";
import { expect, test } from "vitest";
import { acceptanceOf, costOf, FRESH_WINDOW, isRelaxed, slide, speedUpOf } from "../../src/renderer/race/speed-up.js";

/** The window after `seconds` more at `rate` moves a second, read twice a second. */
function run(seconds: number, rate: number, from = FRESH_WINDOW) {
  let window = from;
  for (let k = 0; k < 2 * seconds; k++) {
    const { kernelSeconds, accepted } = window[window.length - 1];
    window = slide(window, { kernelSeconds: kernelSeconds + 0.5, accepted: accepted + rate / 2 });
  }
  return window;
}

test("there is no cost until both the time and the moves suffice", () => {
  expect(costOf(FRESH_WINDOW)).toBeUndefined();
  expect(costOf(slide(FRESH_WINDOW, { kernelSeconds: 0.008, accepted: 1e5 }))).toBeUndefined();
  expect(costOf(run(10, 2))).toBeUndefined();
  expect(costOf(run(50, 2))).toEqual({ value: 500, error: 50 });
});

test("the window forgets the start, and stays short", () => {
  const window = run(1000, 4000, run(5, 1e6));
  expect(costOf(window)?.value).toBe(0.25);
  expect(window.length).toBeLessThan(10);
});

test("a slow lane's window grows until it holds enough moves", () => {
  const window = run(1000, 10);
  expect(window[window.length - 1].accepted - window[0].accepted).toBe(2500);
});

test("a pause changes nothing, and a late joiner starts from the run's totals", () => {
  const window = run(5, 1000);
  expect(slide(window, window[window.length - 1])).toBe(window);
  expect(costOf(slide(FRESH_WINDOW, { kernelSeconds: 100, accepted: 1e6 }))?.value).toBe(0.1);
});

test("the speed-up is the ratio of the rates, however long each lane has run", () => {
  const [rate, seconds] = [fc.integer({ min: 50, max: 1e8 }), fc.integer({ min: 1, max: 100 })];
  const property = fc.property(rate, rate, seconds, seconds, (metropolisRate, rfmcRate, first, second) => {
    const [metropolis, rfmc] = [costOf(run(first, metropolisRate)), costOf(run(second, rfmcRate))];
    const speedUp = metropolis && rfmc ? speedUpOf(metropolis, rfmc).value : Number.NaN;
    expect(speedUp / (rfmcRate / metropolisRate)).toBeCloseTo(1, 10);
  });
  fc.assert(property, { seed: 1 });
});

test("its error is that of counting Metropolis's moves", () => {
  expect(speedUpOf({ value: 500, error: 50 }, { value: 0.5, error: 0.01 })).toEqual({ value: 1000, error: 100 });
});

test("a lane has relaxed once its window lies a few moves per disk from the lattice", () => {
  expect(isRelaxed(run(10, 100), 1000)).toBe(false);
  expect(isRelaxed(run(100, 100), 1000)).toBe(true);
});

test("the acceptance is that of the window, not of the whole run", () => {
  const window = [
    { kernelSeconds: 1, accepted: 500, sweeps: 10 },
    { kernelSeconds: 2, accepted: 600, sweeps: 110 },
  ];
  expect(acceptanceOf(window, 1000)).toBe(1e-3);
  expect(acceptanceOf(FRESH_WINDOW, 1000)).toBeUndefined();
});
