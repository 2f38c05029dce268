// From what the user gives to a starting configuration that the kernel can trust.
import { InputError } from "../../support/errors.js";
import { leastTilted } from "../geometry/box.js";
import { type Configuration, inUnitsOf, packingFraction, radiusRange } from "../geometry/configuration.js";
import { refuseOverlaps } from "../geometry/overlap.js";
import { LIMITS } from "../limits.js";
import { type Dynamics, isDisordered, type Settings, type Start } from "../settings.js";
import { disorderedStart, planDisordered } from "./disordered.js";
import { parseLattice, planLattice, refuseNarrowBox, triangularLattice } from "./lattice.js";

type StartSettings = Start & Pick<Dynamics, "step">;

/** Throws what `buildStart` would, short of jamming, at once and without placing a disk. */
export function checkStart(settings: StartSettings): void {
  const { box, radii } = isDisordered(settings) ? planDisordered(settings) : { ...planLattice(settings), radii: [1] };
  refuseNarrowBox(box, radii[radii.length - 1], settings.step);
}

export function diskCount({ disks, lattice }: Pick<Start, "disks" | "lattice">): number {
  if (disks !== undefined) return disks;
  const { columns, rows } = parseLattice(lattice);
  return columns * rows;
}

export function buildStart(settings: Settings, onProgress?: (task: string, share: number) => void): Configuration {
  checkStart(settings);
  if (isDisordered(settings)) return disorderedStart(planDisordered(settings), settings.seed, onProgress);
  return triangularLattice(planLattice(settings));
}

/** Refuses a configuration whose numbers make no sense, whatever it is wanted for. */
export function checkConfiguration({ box, positions, radii }: Configuration): void {
  if (radii.length === 0) throw new InputError("There are no disks.");
  if (radii.length > LIMITS.disks)
    throw new InputError(`${radii.length} disks are more than the limit of ${LIMITS.disks}.`);
  if (positions.length !== 2 * radii.length) {
    throw new InputError(
      `${radii.length} radii need ${2 * radii.length} coordinates, but there are ${positions.length}.`,
    );
  }
  if (!(box.lx > 0 && box.ly > 0 && Number.isFinite(box.lx * box.ly + box.tilt))) {
    throw new InputError(
      `The box must have finite, positive sides and a finite tilt, not ${box.lx} × ${box.ly} with tilt ${box.tilt}.`,
    );
  }
  const badRadius = radii.findIndex((radius) => !(radius > 0 && radius < Infinity));
  if (badRadius >= 0)
    throw new InputError(`Disk ${badRadius} has the radius ${radii[badRadius]}: it must be positive and finite.`);
  const far = 1e9 * Math.min(box.lx, box.ly);
  const badCoordinate = positions.findIndex((value) => !(Math.abs(value) < far));
  if (badCoordinate >= 0) {
    throw new InputError(
      `Disk ${badCoordinate >> 1} has the coordinate ${positions[badCoordinate]}, which is no place in or near the box.`,
    );
  }
}

/** Checks someone else's configuration, and returns it in units of its mean radius. */
export function adoptStart(given: Configuration, step: number): { start: Configuration; lengthUnit: number } {
  checkConfiguration(given);
  const { smallest, largest, mean } = radiusRange(given.radii);
  // The margin lets through a ratio of 5 whose radii were rounded to float32.
  if (largest > LIMITS.sizeRatio * (1 + 1e-6) * smallest) {
    throw new InputError(
      `The size ratio is ${(largest / smallest).toPrecision(4)}, past the limit of ${LIMITS.sizeRatio}.`,
    );
  }
  const start = inUnitsOf({ ...given, box: leastTilted(given.box) }, mean);
  refuseNarrowBox(start.box, largest / mean, step);
  // Looking for the worst pair among radii that are far too large would take time quadratic in N.
  if (packingFraction(given) > 50)
    throw new InputError("The disks are far too large for the box. Check the radius and the box.");
  refuseOverlaps(given);
  return { start, lengthUnit: mean };
}
