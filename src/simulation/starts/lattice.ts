import type { Box } from "../../geometry/box.js";
import { type Configuration, withoutDisks } from "../../geometry/configuration.js";
import { InputError } from "../../support/errors.js";
import { shuffle } from "../../support/lists.js";
import { LIMITS } from "../../wasm/limits.js";
import { DEFAULT_LATTICE, densityOf, type Start } from "../settings.js";

export interface LatticePlan {
  readonly columns: number;
  readonly rows: number;
  readonly box: Box;
}

export function parseLattice(text = DEFAULT_LATTICE): { columns: number; rows: number } {
  const [columns, rows] = /^\s*(\d+)\s*[x×]\s*(\d+)\s*$/i.exec(text)?.slice(1).map(Number) ?? [];
  const refuse = (message: string): never => {
    throw new InputError(message, "lattice");
  };
  if (!columns || !rows) refuse(`The lattice must be given as COLUMNSxROWS, such as 142x164, not "${text}".`);
  if (columns * rows > LIMITS.disks) refuse(`A lattice of ${text} has more than the limit of ${LIMITS.disks} disks.`);
  if (rows % 2)
    refuse(
      `A periodic triangular lattice needs an even number of rows, and ${rows} is odd. Try ${columns}x${rows + 1}.`,
    );
  return { columns, rows };
}

/** Between the closest two disks. */
export function latticeGap({ columns, rows, box }: LatticePlan): number {
  const [across, up] = [box.lx / columns, box.ly / rows];
  return Math.min(across, Math.hypot(across / 2, up), 2 * up) - 2;
}

/** Checks that a lattice start is possible, and finds its box, without placing a disk. */
export function planLattice(start: Start): LatticePlan {
  const { columns, rows } = parseLattice(start.lattice);
  const density = densityOf(start);
  const { vacancies = 0 } = start;
  if (vacancies >= columns * rows) {
    throw new InputError(
      `${vacancies} vacancies would leave none of the lattice's ${columns * rows} disks. Ask for fewer.`,
      "vacancies",
    );
  }
  if (start.box !== "square") {
    const spacing = Math.sqrt(8 / (Math.sqrt(3) * density));
    return { columns, rows, box: { lx: columns * spacing, ly: (rows * spacing * Math.sqrt(3)) / 2, tilt: 0 } };
  }
  const side = Math.sqrt((4 * columns * rows) / density);
  const plan = { columns, rows, box: { lx: side, ly: side, tilt: 0 } };
  const gap = latticeGap(plan);
  if (gap < 0) {
    const highest = Math.floor(1e6 * density * (1 + gap / 2) ** 2) / 1e6;
    throw new InputError(
      `In a square box the ${columns}x${rows} lattice overlaps above the density ${highest}. Lower the density, or use a box that fits.`,
      "density",
    );
  }
  return plan;
}

/**
 * Disks of radius 1 in rows, every second row shifted by half a spacing. They are numbered along a Z-shaped
 * space-filling curve, so that neighbours in the box are mostly neighbours in memory and in the sum tree.
 */
export function triangularLattice({ columns, rows, box }: LatticePlan): Configuration {
  const positions = new Float64Array(2 * columns * rows);
  let k = 0;
  const fillSquare = (column: number, row: number, side: number): void => {
    if (column >= columns || row >= rows) return;
    if (side === 1) {
      positions[k++] = ((column + 0.25 + 0.5 * (row % 2)) * box.lx) / columns;
      positions[k++] = ((row + 0.5) * box.ly) / rows;
      return;
    }
    const half = side / 2;
    for (let quarter = 0; quarter < 4; quarter++)
      fillSquare(column + (quarter & 1) * half, row + (quarter >> 1) * half, half);
  };
  fillSquare(0, 0, LIMITS.disks);
  return { box, positions, radii: new Float64Array(columns * rows).fill(1) };
}

export function withVacancies(lattice: Configuration, vacancies: number, random: () => number): Configuration {
  const sites = Int32Array.from(lattice.radii, (_, site) => site);
  shuffle(sites, random);
  return withoutDisks(lattice, sites.subarray(0, vacancies));
}
