// The lanes' φ6(t) in one figure.

import { RACE_LANES, type RaceLane } from "../../protocol/lane.js";
import type { Sample } from "../../runs/columns.js";
import { COLOURS, METHOD_NAMES } from "../../simulation/method-labels.js";
import type { Curve, Figure } from "../../support/figure.js";
import { isNearOne, orderAxis, orderPoint } from "../charts/bond-order.js";

/** Over ε², the sweeps that the first dozen moves take. Until then 1 − φ6 is only the noise of single moves. */
const FIRST_MOVES = 3e-4;
const SYMBOLS_PER_DECADE = 4;
const STYLES = { metropolis: "line", rfmc: "rings", thinning: "dots" } as const;

/** The first sample in each part of a decade, so that the line shows between the symbols. */
function thinned(samples: readonly Sample[], offset: number): Sample[] {
  const bin = ({ sweeps }: Sample): number => Math.floor(SYMBOLS_PER_DECADE * Math.log10(sweeps) + offset);
  return samples.filter((sample, k) => k === 0 || bin(sample) > bin(samples[k - 1]));
}

export function orderFigure(samplesOf: (method: RaceLane) => readonly Sample[], epsilon: number): Figure {
  const nearOne = isNearOne(epsilon, samplesOf("rfmc"));
  const curves = RACE_LANES.map((method, k): Curve => {
    const samples = samplesOf(method).filter(({ sweeps }) => !nearOne || sweeps > FIRST_MOVES / epsilon ** 2);
    const points = (method === "metropolis" ? samples : thinned(samples, k / 2)).map((sample) =>
      orderPoint(sample, nearOne, "phi6Real"),
    );
    return { label: METHOD_NAMES[method], colour: COLOURS[method], style: STYLES[method], points };
  });
  return {
    name: "race-phi6",
    title: "Bond order along the lattice",
    x: { label: "time (sweeps)", log: true },
    y: orderAxis(nearOne),
    curves,
  };
}
