import type { Observable } from "./frame.js";
import { motion } from "./shared.js";

/** The self-intermediate scattering function F_s = ⟨cos k·Δr⟩ without the drift, for k along x and y. */
export const scattering: Observable = {
  label: "Self-scattering",
  needsMotion: true,
  of: (frame) => frame.once(motion).scattering ?? null,
};
