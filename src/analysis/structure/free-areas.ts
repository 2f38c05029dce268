// Free areas come from the kernel, so the window, which has none, imports the histogram alone.

import { checkConfiguration } from "../../geometry/check.js";
import { type Configuration, radiusRange } from "../../geometry/configuration.js";
import { padded } from "../../geometry/field-of-view.js";
import { freeAreaAmong } from "../../geometry/free-region.js";
import { forEachNearPair } from "../../geometry/pairs.js";
import { dynamicsSchema } from "../../simulation/settings.js";
import { checkedDisks } from "../../simulation/starts/index.js";
import { InputError } from "../../support/errors.js";
import { validated } from "../../support/validation.js";
import { voronoiCells } from "../voronoi.js";
import { type AreaDistribution, areaHistogram } from "./area-histogram.js";

/** In mean radii, like the step. */
export interface FreeAreas {
  areas: Float64Array;
  step: number;
}

/** A field of view gets a box in which nothing reaches an image. */
function inPeriodicBox(configuration: Configuration, step: number): Configuration {
  checkConfiguration(configuration);
  if (!configuration.open) return configuration;
  const { radii } = configuration;
  return { ...padded(configuration, (3 + step) * radiusRange(radii).largest), radii };
}

/** Each disk's shadows as x, y and radius, from the slot in `starts` on. */
function shadowLists(disks: Configuration, step: number): { starts: Uint32Array; shadows: Float64Array } {
  const { radii } = disks;
  const forEachShadow = (visit: (disk: number, x: number, y: number, radius: number) => void): void =>
    forEachNearPair(disks, { factor: 1, margin: step }, (i, j, dx, dy) => {
      const contact = radii[i] + radii[j];
      if (dx * dx + dy * dy >= (contact + step) * (contact + step)) return;
      visit(i, dx, dy, contact);
      visit(j, -dx, -dy, contact);
    });
  const starts = new Uint32Array(radii.length + 2);
  forEachShadow((disk) => {
    starts[disk + 2] += 3;
  });
  for (let k = 2; k < starts.length; k++) starts[k] += starts[k - 1];
  const shadows = new Float64Array(starts[radii.length + 1]);
  forEachShadow((disk, x, y, radius) => {
    shadows[starts[disk + 1]++] = x;
    shadows[starts[disk + 1]++] = y;
    shadows[starts[disk + 1]++] = radius;
  });
  return { starts, shadows };
}

/**
 * Every disk's A_i. It makes no simulation: that would take gigabytes of addresses for each frame, and time quadratic in
 * the size of a cluster.
 */
export function freeAreasOf(configuration: Configuration, given?: number): FreeAreas {
  const step = validated(dynamicsSchema.shape.step, given);
  const { start } = checkedDisks(inPeriodicBox(configuration, step), { step });
  const { starts, shadows } = shadowLists(start, step);
  return { areas: start.radii.map((_, i) => freeAreaAmong(step, shadows, starts[i], starts[i + 1])), step };
}

/** Without the disks at the edge of a field of view, which unseen ones may hem in. */
export function certainFreeAreas(configuration: Configuration, given?: number): FreeAreas {
  const { areas, step } = freeAreasOf(configuration, given);
  const atEdge = configuration.open && voronoiCells(configuration).atEdge;
  if (!atEdge) return { areas, step };
  if (!atEdge.includes(0)) throw new InputError("Every disk is at the edge of the field of view.");
  return { areas: areas.filter((_, i) => !atEdge[i]), step };
}

/** The distribution of A_i/πσ_s², for a step σ_s in mean radii. */
export function freeAreaDistribution(
  configuration: Configuration,
  options: { step?: number; bins?: number } = {},
): AreaDistribution {
  const { areas, step } = certainFreeAreas(configuration, options.step);
  return areaHistogram(areas, step, options.bins);
}
