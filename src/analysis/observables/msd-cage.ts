import type { Observable } from "./frame.js";
import { motion } from "./shared.js";

/** ⟨Δr²⟩ relative to each disk's neighbours at the start, in which long waves cancel. */
export const msdCage: Observable = {
  label: "Cage-relative MSD",
  lengthPower: 2,
  needsMotion: true,
  of: (frame) => frame.once(motion).msdCage ?? null,
};
