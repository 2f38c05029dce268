// What every output says of an equilibration that was not enough.
import { short } from "../support/numbers.js";
import type { Equilibration } from "./state.js";

export function isAgeing(equilibration?: Equilibration): boolean {
  return equilibration?.converged === false;
}

/** The sweeps to try next. */
export function longerEquilibration({ sweeps }: Equilibration): number {
  return Math.max(1e4, Number((10 * sweeps).toPrecision(1)));
}

export function ageingNotice(equilibration: Equilibration, subject = "The state"): string {
  const [done, longer] = [equilibration.sweeps, longerEquilibration(equilibration)].map((sweeps) => short(sweeps));
  return `${subject} is still ageing: ${done} sweeps of chains were too few to see its slow modes relax. Equilibrate for longer, as with --equilibrate ${longer}.`;
}

export type EquilibrationReport = Equilibration & { notice?: string };

/** As JSON gives it. */
export function reportOf(equilibration: Equilibration): EquilibrationReport {
  return isAgeing(equilibration) ? { ...equilibration, notice: ageingNotice(equilibration) } : equilibration;
}
