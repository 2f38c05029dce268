// Measures the structure of one picture, off the page's thread. Each result is sent as soon as it is known.
import { type AreaDistribution, areaHistogram } from "../../analysis/structure/area-histogram.js";
import { type PairCorrelation, pairCorrelation } from "../../analysis/structure/correlations.js";
import { type NearAndFar, orientationNearAndFar } from "../../analysis/structure/long-range.js";
import { type NearContact, nearContact } from "../../analysis/structure/near-contact.js";
import { structureFactor } from "../../analysis/structure/structure-factor.js";
import type { Box } from "../../geometry/box.js";
import { fromFractions } from "../../geometry/fractions.js";
import { typeset } from "../../support/numbers.js";
import { servePage } from "../worker.js";
import type { Scattering } from "./scattering.js";

interface Request {
  box: Box;
  radii: Float32Array;
  step: number;
  sweeps: number;
  positions: Uint32Array;
  areas: Float32Array;
}

export interface Measures {
  areas?: AreaDistribution;
  pairs?: PairCorrelation;
  contact?: NearContact;
  orientation?: NearAndFar;
  scattering?: Scattering;
}

/** Few enough that a Bragg peak of one pixel can be seen on the card. */
const PIXELS = 127;

export type StructureApi = { measure: typeof measure };
const page = servePage<{ take(measures: Measures): void }>({ measure });
const send = (measures: Measures): void => page.notify("take", measures);

function measure({ box, radii, step, sweeps, positions, areas }: Request): void {
  const points = { box, positions: fromFractions(positions, box) };
  send({ areas: areaHistogram(areas, step) });
  send({
    pairs: pairCorrelation(points),
    contact: nearContact({ ...points, radii: Float64Array.from(radii) }),
  });
  send({ orientation: orientationNearAndFar(points) });
  const factor = structureFactor(points, { pixels: PIXELS });
  send({ scattering: { factor, unit: "radii", moment: `at ${typeset(sweeps, 3)} sweeps` } });
}
