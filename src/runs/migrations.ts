// From each format of the checkpoint to the next. They work on what was stored, before the schema reads it.
import { type Stored, withEngineApart, withImageFlags } from "../engines/migrate.js";
import { removedBy } from "./changes.js";

/** Format 2 only added thinning's picks. */
const toFormat2 = (stored: Stored): Stored => stored;

/** Only the state told of the equilibration, and always of the one before time 0. */
function toFormat3(stored: Stored): Stored {
  const { sweeps, swaps } = stored.state.equilibration ?? {};
  return { ...stored, plan: { ...stored.plan, equilibrate: sweeps, equilibrationSwaps: swaps } };
}

function withProgress({ headway, ...order }: Stored): Stored {
  if (!headway) return order;
  const { chains, ...progress } = headway;
  return { ...order, progress: { ...progress, state: chains && withImageFlags(chains) } };
}

/** The state keeps its engine's part apart and counts its empty sites, and all sums are in one tally. */
function toFormat4({ state, equilibrating, warmAccepted, warmChains, lastRow, ...rest }: Stored): Stored {
  const emptySites = (rest.plan.origin.vacancies ?? 0) + removedBy(rest.plan.changes).length;
  return {
    ...rest,
    state: { ...withEngineApart(state), ...(emptySites > 0 && { emptySites }) },
    equilibrating: equilibrating && withProgress(equilibrating),
    warm: warmAccepted === null ? null : { accepted: warmAccepted, ...warmChains },
    lastRow: lastRow && { trials: lastRow.trials, tally: { accepted: lastRow.accepted, ...lastRow.chains } },
  };
}

export const MIGRATIONS = [toFormat2, toFormat3, toFormat4];
