// Positions as 32-bit fractions of the two box vectors, for pictures and the GPU. They wrap for free and subtract exactly.
import type { Box } from "./box.js";
import type { Configuration } from "./configuration.js";

/** One whole box vector. */
export const TURN = 2 ** 32;

export function toFractions({ box: { lx, ly, tilt }, positions }: Omit<Configuration, "radii">): Uint32Array {
  const fractions = new Uint32Array(positions.length);
  const [perX, perY, lean] = [TURN / lx, TURN / ly, tilt / ly];
  // Storing takes each value modulo 2³², which wraps it into the box.
  for (let k = 0; k < positions.length; k += 2) {
    fractions[k] = Math.floor((positions[k] - positions[k + 1] * lean) * perX + 0.5);
    fractions[k + 1] = Math.floor(positions[k + 1] * perY + 0.5);
  }
  return fractions;
}

export function fromFractions(fractions: Uint32Array, { lx, ly, tilt }: Box): Float64Array {
  const positions = new Float64Array(fractions.length);
  for (let k = 0; k < positions.length; k += 2) {
    positions[k] = (fractions[k] * lx + fractions[k + 1] * tilt) / TURN;
    positions[k + 1] = (fractions[k + 1] * ly) / TURN;
  }
  return positions;
}
