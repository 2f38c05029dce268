// The two lanes' φ6(t) in one figure.
import type { Sample } from "../../runs/observables.js";
import { COLOURS, METHOD_NAMES } from "../../simulation/method-labels.js";
import type { Figure, Point } from "../../support/figure.js";

/** Nearer to close packing than this, φ6 stays so near 1 that only 1 − φ6 shows anything. */
const DENSE_EPSILON = 0.1;
/** Over ε², the sweeps that the first dozen moves take. Until then 1 − φ6 is only the noise of single moves. */
const FIRST_MOVES = 1e-4;
const RINGS_PER_DECADE = 5;

/** The first sample in each fifth of a decade, so that the line shows between the rings. */
function thinned(samples: readonly Sample[]): Sample[] {
  const bin = ({ sweeps }: Sample): number => Math.floor(RINGS_PER_DECADE * Math.log10(sweeps));
  return samples.filter((sample, k) => k === 0 || bin(sample) > bin(samples[k - 1]));
}

export function orderFigure(metropolis: readonly Sample[], rfmc: readonly Sample[], epsilon: number): Figure {
  const dense = epsilon < DENSE_EPSILON;
  const points = (samples: readonly Sample[]): Point[] =>
    dense
      ? samples.flatMap(({ sweeps, phi6 = null }) =>
          phi6 !== null && sweeps > FIRST_MOVES / epsilon ** 2 ? { x: sweeps, y: 1 - phi6 } : [],
        )
      : samples.map(({ sweeps, phi6 = null }) => ({ x: sweeps, y: phi6 }));
  return {
    name: "race-phi6",
    title: "Bond order φ6(t)",
    x: { label: "time (sweeps)", log: true },
    y: dense ? { label: "1 − φ6", log: true } : { label: "φ6", span: [0, 1] },
    curves: [
      { label: METHOD_NAMES.metropolis, colour: COLOURS.metropolis, points: points(metropolis) },
      { label: METHOD_NAMES.rfmc, colour: COLOURS.rfmc, points: points(thinned(rfmc)), style: "rings" },
    ],
  };
}
