// How far float32 can take a disk's free area in the shaders, to first order. Each count is of the roundings on the
// way to a value, as if they all fell the same way.

import { TURN } from "../../src/geometry/fractions.js";
import { traceRegion } from "../../src/geometry/free-region.js";
import type { Box, FreeRegion, Shadow } from "../../src/index.js";

/** The largest relative error of one rounding. */
const ROUNDING = 2 ** -24;
/** `separation`: the fraction, its whole turns, the box's side, their product and the sum. Then two in `length`. */
const IN_DISTANCE = 5 + 2;
/** The radii as they are stored, and their sum. */
const IN_RADIUS = 2;
/**
 * In radians. An arc ends in the direction of the product of two vectors, each with 5. The product adds 2, and its
 * pseudo-angle 4, each worth up to two radians. Turning that into an angle adds 1 from the vector, 2 from the
 * series, and 3 + 2 from the folds and their constants.
 */
const IN_ANGLE = 2 * 5 + 2 + 2 * 4 + 1 + 2 + 3 + 2;
/** Of a term in `wedges`: 8 in `angleLessSine`, and 4 in the products and differences. */
const IN_TERM = 8 + 4;

/** How far the edge of a shadow can lie from its place. */
function wallError({ lx, ly, tilt }: Box, [x, y, radius]: Shadow): number {
  // Two positions are each within half a unit of a fraction.
  const grain = Math.hypot(lx + Math.abs(tilt), ly) / TURN;
  // In a tilted box, x is the difference of two longer lengths.
  const span = Math.hypot(x, y) + 2 * Math.abs((y * tilt) / ly);
  return grain + ROUNDING * (IN_DISTANCE * span + IN_RADIUS * radius);
}

export function areaTolerance(box: Box, { step, shadows }: FreeRegion): number {
  const wall = Math.max(ROUNDING * step, ...shadows.map((shadow) => wallError(box, shadow)));
  const gap = ROUNDING * IN_ANGLE * Math.max(step, ...shadows.map(([, , radius]) => radius));
  // Smaller shadows show the pockets that rounding may open.
  const smaller = shadows.map(([x, y, radius]): Shadow => [x, y, radius - wall - gap]);
  const { arcs } = traceRegion(step, smaller);
  const length = arcs.reduce((sum, { shadow, angle }) => sum + angle * (shadow < 0 ? step : shadows[shadow][2]), 0);
  const extent = Math.max(...arcs.map(({ shadow, from }) => (shadow < 0 ? step : Math.hypot(...from))));
  // Where two arcs fail to meet, Green's theorem loses the wedge between the gap and the disk's centre.
  const corners = arcs.length * gap * extent;
  // The terms are R·(D − R)·Δφ/2 ≤ length·extent/2, and R·D·(φ − sin φ)/2 ≤ extent²/2 at up to four ends of an arc.
  const terms = (length * extent) / 2 + 2 * arcs.length * extent ** 2;
  return wall * length + corners + ROUNDING * (IN_TERM + arcs.length) * terms;
}
