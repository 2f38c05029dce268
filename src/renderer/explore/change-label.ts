import { DENSITY_MEASURES, DENSITY_SYMBOLS } from "../../geometry/density.js";
import type { Change } from "../../simulation/change.js";
import { typeset } from "../../support/numbers.js";
import { choiceName } from "../controls/names.js";

/** Short enough to stand upright in a chart. */
export function labelOf(change: Change): string {
  const { method, sampler, step, remove, swaps, equilibrate } = change;
  const parts = [
    ...DENSITY_MEASURES.map(
      (measure) => change[measure] && `${DENSITY_SYMBOLS[measure]} = ${typeset(change[measure], 5)}`,
    ),
    method && choiceName(method),
    sampler && choiceName(sampler),
    step && `step ${typeset(step)}`,
    swaps !== undefined && `swaps ${typeset(swaps)}`,
    equilibrate && "equilibrated",
    remove !== undefined && "vacancy",
  ];
  return parts.filter(Boolean).join(", ");
}
