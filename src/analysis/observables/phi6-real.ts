import type { Observable } from "./frame.js";
import { psi6 } from "./shared.js";

/** Re⟨exp 6iθ⟩, with θ from the x axis. It tells how much of a lattice is left, and decays to 0. */
export const phi6Real: Observable = {
  label: "Re ψ6",
  of: (frame) => frame.once(psi6)?.[0] ?? null,
};
