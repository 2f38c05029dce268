import type { Observable } from "./frame.js";
import { motion } from "./shared.js";

/** ⟨Δr²⟩ since the start. */
export const msd: Observable = {
  label: "MSD with drift",
  lengthPower: 2,
  needsMotion: true,
  of: (frame) => frame.once(motion).msd ?? null,
};
