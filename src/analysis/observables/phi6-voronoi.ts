import type { Observable } from "./frame.js";
import { voronoiOrder } from "./shared.js";

/** The bond order over the Voronoi neighbours. */
export const phi6Voronoi: Observable = {
  label: "φ6 (Voronoi)",
  averaged: true,
  of: (frame) => frame.once(voronoiOrder).order,
};
