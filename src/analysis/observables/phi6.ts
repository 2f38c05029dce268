import { modulus } from "../../geometry/bond-order.js";
import type { Observable } from "./frame.js";
import { psi6 } from "./shared.js";

/** The paper's bond order |⟨exp 6iθ⟩|, over the bonds shorter than 1.3(r_i + r_j). */
export const phi6: Observable = {
  label: "φ6",
  averaged: true,
  of: (frame) => modulus(frame.once(psi6)),
};
