import type { Observable } from "./frame.js";
import { voronoiOrder } from "./shared.js";

/** The number of disks with other than six Voronoi neighbours, but for those at the edge of a field of view. */
export const defects: Observable = {
  label: "Defects",
  averaged: true,
  of: (frame) => frame.once(voronoiOrder).defects,
};
