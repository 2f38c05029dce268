// Where a file's box lies, and whether its positions are wrapped into it. Many files leave both unsaid.
import type { Box } from "../geometry/box.js";
import { type Configuration, radiusRange } from "../geometry/configuration.js";

export interface Placement {
  /** The box's corner, in box vectors. */
  readonly corner: readonly [number, number];
  readonly wrapped: boolean;
}

type Span = [low: number, high: number];

/** How far the centres reach along each box vector, in units of it. */
function spansOf(frames: readonly Configuration[], upright = false): Span[] {
  const spans: Span[] = [0, 1].map(() => [Infinity, -Infinity]);
  for (const { box, positions } of frames) {
    for (let k = 0; k < positions.length; k++) {
      const up = positions[k | 1] / box.ly;
      const share = k % 2 ? up : (positions[k] - (upright ? 0 : up * box.tilt)) / box.lx;
      const span = spans[k % 2];
      if (share < span[0]) span[0] = share;
      if (share > span[1]) span[1] = share;
    }
  }
  return spans;
}

/** By some frames of a file. Programs wrap only now and then, so a centre may lie a radius outside. */
export function placementOf(frames: readonly Configuration[]): Placement {
  const { box, radii } = frames[0];
  const slack = [box.lx, box.ly].map((side) => Math.min(0.25, radiusRange(radii).largest / side));
  const fit = (spans: Span[]): boolean => spans.every(([low, high], axis) => high - low <= 1 + 2 * slack[axis]);
  const spans = spansOf(frames);
  // A tilted box may have been wrapped as a rectangle.
  const wrapped = fit(spans) || (box.tilt !== 0 && fit(spansOf(frames, true)));
  const excess = (start: number): number =>
    Math.max(...spans.map(([low, high], axis) => Math.max(start - low, high - start - 1, 0) / slack[axis]));
  const usual = excess(0) <= excess(-0.5) ? 0 : -0.5;
  if (excess(usual) <= 1 || !fit(spans)) return { corner: [usual, usual], wrapped };
  const [across, up] = spans.map(([low, high]) => (low + high - 1) / 2);
  return { corner: [across, up], wrapped };
}

export function pointAt([across, up]: readonly [number, number], { lx, ly, tilt }: Box): [number, number] {
  return [across * lx + up * tilt + 0, up * ly + 0];
}

export function fitsInBox(configuration: Configuration): boolean {
  return placementOf([configuration]).wrapped;
}
