import { areaOf } from "../../geometry/configuration.js";
import { ifFinite } from "../../support/numbers.js";
import { total } from "../../support/statistics.js";
import { grainCounts } from "../grains.js";
import type { Observable } from "./frame.js";

/**
 * The square root of the grains' mean area. Each counts by its area, so that small clusters hardly matter: it is the
 * grain in which a point at random lies. One crystal gives √V, and a fluid little more than the disks' spacing.
 */
export const grainSize: Observable = {
  label: "Grain size",
  lengthPower: 1,
  of: ({ disks }) => {
    const squares = total(grainCounts(disks).map((count) => count * count));
    return ifFinite(Math.sqrt(areaOf(disks) * squares) / disks.radii.length);
  },
};
