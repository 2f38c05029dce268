// Free areas the slow way, by throwing darts. It shares no geometry with the kernel.
import type { Configuration } from "../geometry/configuration.js";
import { forEachPair } from "../geometry/pairs.js";

/** For each disk of radius 1, the x, y pairs of the centres whose shadows reach its trial circle. */
export function shadowCentres(configuration: Configuration, step: number): number[][] {
  const centres = Array.from(configuration.radii, (): number[] => []);
  forEachPair(configuration, 2 + step, (i, j, dx, dy) => {
    centres[i].push(dx, dy);
    centres[j].push(-dx, -dy);
  });
  return centres;
}

/** How many of so many uniform points of the trial circle lie outside every shadow. */
export function throwDarts(centres: readonly number[], step: number, darts: number, random: () => number): number {
  let free = 0;
  for (let thrown = 0; thrown < darts; ) {
    const x = (2 * random() - 1) * step;
    const y = (2 * random() - 1) * step;
    const inCircle = Number(x * x + y * y < step * step);
    let clear = inCircle;
    for (let k = 0; k < centres.length; k += 2) {
      const [dx, dy] = [centres[k] - x, centres[k + 1] - y];
      clear &= Number(dx * dx + dy * dy >= 4);
    }
    thrown += inCircle;
    free += clear;
  }
  return free;
}
