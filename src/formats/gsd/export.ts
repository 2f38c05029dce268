// A GSD file that is made for other programs: HOOMD-blue finds no overlap in it that rounding has made.
import type { Box } from "../../simulation/geometry/box.js";
import { roundingOverlap, worstOverlap } from "../../simulation/geometry/overlap.js";
import { InputError } from "../../support/errors.js";
import type { FileWriter, Snapshot } from "../snapshot.js";
import { centreOf, type Stored, stored } from "./chunks.js";
import { GsdWriter } from "./writer.js";

/** HOOMD rounds a pair's separation and radii to float32 before it squares them. That errs by a few of 2⁻²⁴. */
const MARGIN = 2 ** -20;
/** Float32 is simply too coarse for a box in which the radii would have to shrink by more. */
const MOST_SHRINKING = 0.02;

const SHRUNK = "Radii were shrunk, so that no disks overlap in HOOMD-blue's single precision. Use each frame's own.";
const COARSE = "GSD's float32 is too coarse for so large a box: disks overlap in it. Choose a text format.";
const ROUNDED = "GSD keeps about 7 digits of a length. A text format keeps them all.";
const MOVED =
  "GSD's box is centred on 0, so the disks were moved with it. The origin is logged, and converting back restores it.";
const REWRAPPED = "Disks outside the box were wrapped into it, as GSD demands.";

const boxIn = ({ box }: Stored): Box => ({ lx: box[0], ly: box[1], tilt: box[3] * box[1] });

/** The factor on the radii that keeps the stored disks clear of each other. Real overlaps stay as they are. */
function clearingFactor({ configuration }: Snapshot, place: Stored): number {
  const positions = Float64Array.from(place.inside.filter((_, k) => k % 3 < 2));
  const radii = configuration.radii.map((radius) => radius * (1 + MARGIN));
  const worst = worstOverlap({ ...configuration, box: boxIn(place), positions, radii });
  if (!worst) return 1;
  const real = worstOverlap(configuration);
  return real && -real.gap > roundingOverlap(configuration) ? 1 : worst.fit;
}

/** Whether float32 loses digits that the snapshot has, beyond the noise of float64. */
function losesDigits(snapshot: Snapshot, place: Stored): boolean {
  const { box, positions } = snapshot.configuration;
  const [{ lx, ly, tilt }, centre, { inside, images }] = [boxIn(place), centreOf(snapshot), place];
  const differs = (value: number, kept: number): boolean =>
    Math.abs(value - kept) > 1e-12 * (lx + ly + Math.abs(value)) && Number(value.toPrecision(7)) !== value;
  return (
    differs(box.lx, lx) ||
    differs(box.ly, ly) ||
    positions.some((value, k) => {
      const at = k + (k >> 1);
      const shift = k % 2 ? images[at] * ly : images[at] * lx + images[at + 1] * tilt;
      return differs(value, inside[at] + shift + centre[k % 2]);
    })
  );
}

export function createGsdWriter(path: string): FileWriter {
  const writer = GsdWriter.create(path, []);
  const notices = new Set<string>();
  return {
    write(snapshot: Snapshot): void {
      const { configuration, wrapped, origin } = snapshot;
      const place = stored(snapshot);
      const { lx, ly } = boxIn(place);
      if (!(lx > 1e-30 && ly > 1e-30 && lx + ly < 1e30))
        throw new InputError(
          `GSD's float32 can't hold a box of ${configuration.box.lx} × ${configuration.box.ly}. Choose a text format.`,
        );
      const sound = configuration.radii.every((radius) => radius > 0 && radius < Math.min(lx, ly));
      const factor = sound && place.inside.every(Number.isFinite) ? clearingFactor(snapshot, place) : 1;
      const shrinks = factor < 1 && factor >= 1 - MOST_SHRINKING;
      if (factor < 1) notices.add(shrinks ? SHRUNK : COARSE);
      if (!notices.has(ROUNDED) && losesDigits(snapshot, place)) notices.add(ROUNDED);
      if (centreOf(snapshot).some((shift) => Math.abs(shift) > 2 ** -22 * (lx + ly))) notices.add(MOVED);
      if (wrapped && origin && place.images.some(Boolean)) notices.add(REWRAPPED);
      const radii = shrinks ? configuration.radii.map((radius) => radius * factor) : configuration.radii;
      for (const name of writer.write({ ...snapshot, configuration: { ...configuration, radii } }, place))
        notices.add(`GSD holds only the logs that its first frame has, so ${name} is left out.`);
    },
    close: () => writer.close(),
    get notices(): string[] {
      return [...notices];
    },
  };
}
