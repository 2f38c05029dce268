import * as estimator from "../pressure.js";
import type { Observable } from "./frame.js";

/** One frame's estimate of βP(2σ)², from its free areas. It costs as much as a few sweeps of RFMC. */
export const pressure: Observable = {
  label: "βP(2σ)²",
  averaged: true,
  of: ({ disks, context: { seed = 0, windows, jammed } }) =>
    jammed ? null : estimator.pressure(disks, { seed, windows }).pressure,
};
