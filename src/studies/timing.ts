// The methods under the clock, from one state.

import { NEVER } from "../engines/clock.js";
import type { Rival } from "../engines/local/auto.js";
import { Simulation } from "../simulation/simulation.js";
import { threadSeconds } from "../support/cpu-time.js";
import { range } from "../support/lists.js";
import { estimate, total } from "../support/statistics.js";

const ROUNDS = 8;
/** With fewer accepted moves than this, counting them is less precise than the clock. */
const COUNTABLE_MOVES = 2000;

export interface Cost {
  nsPerAccepted: number;
  nsPerAcceptedError: number;
  nsPerTrial: number;
  acceptance: number;
  /** Too few moves were accepted to count, so this is the time per trial over RFMC's acceptance. */
  derived: boolean;
}

export type Costs = Record<Rival, Cost> & { thinning?: Cost };

type Round = { ns: number; trials: number; accepted: number };

function timeRound(simulation: Simulation, milliseconds: number): Round {
  const [{ trials, accepted }, began] = [simulation, threadSeconds()];
  // The system's CPU clock ticks coarsely.
  do simulation.advanceTo(NEVER, { milliseconds });
  while (threadSeconds() === began);
  const ns = 1e9 * (threadSeconds() - began);
  return { ns, trials: Number(simulation.trials - trials), accepted: simulation.accepted - accepted };
}

const sum = (rounds: Round[], key: keyof Round): number => total(rounds.map((round) => round[key]));
const acceptanceOf = (rounds: Round[]): number => sum(rounds, "accepted") / sum(rounds, "trials");

function costOf(rounds: Round[], borrowedAcceptance?: number): Cost {
  const derived = borrowedAcceptance !== undefined;
  const { mean, error } = estimate(
    rounds.map(({ ns, trials, accepted }) => ns / (derived ? trials * borrowedAcceptance : accepted)),
  );
  return {
    nsPerAccepted: mean,
    nsPerAcceptedError: error ?? 0,
    nsPerTrial: sum(rounds, "ns") / sum(rounds, "trials"),
    acceptance: borrowedAcceptance ?? acceptanceOf(rounds),
    derived,
  };
}

/** The methods take turns, so that a change in the machine's load favours none. */
export function timeMethods(relaxed: Simulation, seconds: number, withThinning = false): Costs {
  const configuration = relaxed.configuration();
  const methods = (["metropolis", "rfmc", "thinning"] as const).slice(0, withThinning ? 3 : 2);
  const simulations = methods.map((method) => new Simulation({ ...relaxed.dynamics, configuration, method }));
  // The first round is for the compiler and the cache.
  const rounds = range(ROUNDS + 1)
    .map(() => simulations.map((simulation) => timeRound(simulation, (1000 * seconds) / ROUNDS)))
    .slice(1);
  const [metropolis, rfmc, thinning] = simulations.map((_, k) => rounds.map((round) => round[k]));
  const countable = sum(metropolis, "accepted") >= COUNTABLE_MOVES && metropolis.every(({ accepted }) => accepted > 0);
  return {
    metropolis: costOf(metropolis, countable ? undefined : acceptanceOf(rfmc)),
    rfmc: costOf(rfmc),
    ...(thinning && { thinning: costOf(thinning) }),
  };
}
