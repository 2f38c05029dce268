import type { Observable } from "./frame.js";
import { motion } from "./shared.js";

/** ⟨Δr²⟩ relative to the centre of mass. */
export const msdNoDrift: Observable = {
  label: "MSD without drift",
  lengthPower: 2,
  needsMotion: true,
  of: (frame) => frame.once(motion).msdNoDrift ?? null,
};
