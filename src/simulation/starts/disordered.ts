// A start without order: a mixture scattered over a square box, then grown to its size.
import { InputError } from "../../support/errors.js";
import type { Box } from "../geometry/box.js";
import type { Configuration } from "../geometry/configuration.js";
import { fromDensity } from "../geometry/density.js";
import { randomStream } from "../random.js";
import { densityOf, type Start } from "../settings.js";
import { compress } from "./compress/index.js";
import { mixtureRadii } from "./mixture.js";

export interface DisorderedPlan {
  readonly box: Box;
  /** In rising order. */
  readonly radii: Float64Array;
}

const OWNERS = { sizeRatio: "binary", fraction: "binary", polydispersity: "continuous" } as const;
const NAMES = { sizeRatio: "A size ratio", fraction: "A fraction of large disks", polydispersity: "A polydispersity" };

function refuseContradictions(start: Start): void {
  if (start.lattice !== undefined)
    throw new InputError(
      'A lattice can\'t go with "disks" or a mixture, which ask for a disordered start. Leave out one or the other.',
      "lattice",
    );
  if (start.box === "fit")
    throw new InputError("A disordered start has a square box, so the box can't be one that fits a lattice.", "box");
  for (const key of Object.keys(OWNERS) as (keyof typeof OWNERS)[]) {
    if (start[key] !== undefined && start.mixture !== OWNERS[key])
      throw new InputError(`${NAMES[key]} goes with the mixture "${OWNERS[key]}", not "${start.mixture}".`, key);
  }
}

/** Checks the settings and finds the box. Whether the disks jam before they fit shows only on trying. */
export function planDisordered(start: Start): DisorderedPlan {
  refuseContradictions(start);
  const radii = mixtureRadii(start);
  const covered = Math.PI * radii.reduce((sum, radius) => sum + radius * radius, 0);
  const side = Math.sqrt(covered / fromDensity("packingFraction", densityOf(start)));
  return { box: { lx: side, ly: side, tilt: 0 }, radii };
}

/**
 * Each centre falls anywhere in a cell of its own. That leaves no Bragg peak, and no long wave of density, whose decay
 * would take a time that grows with N.
 */
function scatter(n: number, side: number, random: () => number): Float64Array {
  const rows = Math.round(Math.sqrt(n));
  const positions = new Float64Array(2 * n);
  for (let i = 0; i < n; i++) {
    const along = ((i + random()) * rows) / n;
    const row = Math.floor(along);
    positions[2 * i] = (along - row) * side;
    positions[2 * i + 1] = ((row + random()) * side) / rows;
  }
  return positions;
}

function shuffled(values: Float64Array, random: () => number): Float64Array {
  const result = values.slice();
  for (let i = result.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

export function disorderedStart(
  { box, radii }: DisorderedPlan,
  seed: number,
  onProgress?: (task: string, share: number) => void,
): Configuration {
  const random = randomStream(seed, "start");
  const positions = scatter(radii.length, box.lx, random);
  return compress({ box, positions, radii: shuffled(radii, random) }, random, onProgress);
}
