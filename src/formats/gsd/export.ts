// A GSD file that is made for other programs: HOOMD-blue finds no overlap in it that rounding has made.

import { roundingOverlap, worstOverlap } from "../../geometry/overlap.js";
import { InputError } from "../../support/errors.js";
import type { Snapshot, SnapshotWriter, Tell } from "../snapshot.js";
import { centreOf, type HoomdView, stored } from "./chunks.js";
import { boxIn } from "./names.js";
import { GsdWriter } from "./writer.js";

/** HOOMD rounds a pair's separation and radii to float32 before it squares them. That errs by a few of 2⁻²⁴. */
const MARGIN = 2 ** -20;
/** Float32 is simply too coarse for a box in which the radii would have to shrink by more. */
const MOST_SHRINKING = 0.02;

const SHRUNK =
  "HOOMD-blue tests for overlaps in single precision, so it gets slightly smaller radii. Give it each frame's own. Hexcage reads the true ones.";
const COARSE =
  "Other programs read GSD in float32, which is too coarse for so large a box: they will find overlaps. Give them a text format.";
const MOVED =
  "GSD's box is centred on 0, so the disks were moved with it. The origin is logged, and converting back restores it.";
const REWRAPPED = "Disks outside the box were wrapped into it, as GSD demands.";

/** The factor on the radii that keeps the stored disks clear of each other. Real overlaps stay as they are. */
function clearingFactor({ configuration }: Snapshot, place: HoomdView): number {
  const positions = Float64Array.from(place.inside.filter((_, k) => k % 3 < 2));
  const radii = configuration.radii.map((radius) => radius * (1 + MARGIN));
  const worst = worstOverlap({ ...configuration, box: boxIn(place.box), positions, radii });
  if (!worst) return 1;
  const real = worstOverlap(configuration);
  return real && -real.gap > roundingOverlap(configuration) ? 1 : worst.fit;
}

export function createGsdWriter(path: string, tell: Tell): SnapshotWriter {
  const writer = GsdWriter.create(path, []);
  return {
    write(snapshot: Snapshot): void {
      const { configuration, wrapped, origin } = snapshot;
      const place = stored(snapshot);
      const { lx, ly } = boxIn(place.box);
      if (!(lx > 1e-30 && ly > 1e-30 && lx + ly < 1e30))
        throw new InputError(
          `GSD's float32 can't hold a box of ${configuration.box.lx} × ${configuration.box.ly}. Choose a text format.`,
        );
      const fits = configuration.radii.every((radius) => radius < Math.min(lx, ly));
      const factor = fits ? clearingFactor(snapshot, place) : 1;
      const shrinks = factor < 1 && factor >= 1 - MOST_SHRINKING;
      if (factor < 1) tell(shrinks ? SHRUNK : COARSE);
      if (centreOf(snapshot).some((shift) => Math.abs(shift) > 2 ** -22 * (lx + ly))) tell(MOVED);
      if (wrapped && origin && place.images.some(Boolean)) tell(REWRAPPED);
      const radii = shrinks ? configuration.radii.map((radius) => radius * factor) : configuration.radii;
      for (const name of writer.write(snapshot, { ...place, radii }))
        tell(`GSD holds only the logs that its first frame has, so ${name} is left out.`);
    },
    close: () => writer.close(),
  };
}
