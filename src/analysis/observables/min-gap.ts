import * as overlap from "../../geometry/overlap.js";
import { ifFinite } from "../../support/numbers.js";
import type { Observable } from "./frame.js";

/** The smallest distance between two rims. It is negative if disks overlap. */
export const minGap: Observable = {
  label: "Smallest gap",
  lengthPower: 1,
  averaged: true,
  of: ({ disks }) => ifFinite(overlap.minGap(disks)),
};
