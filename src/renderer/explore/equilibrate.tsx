// Brings the disks toward equilibrium by chains and swaps, while the run's clock stands still.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { isAgeing, longerEquilibration } from "../../simulation/ageing.js";
import { equilibrateSchema } from "../../simulation/settings.js";
import { short, typeset } from "../../support/numbers.js";
import { optionsIn, valueIn } from "../../support/option.js";
import { TextField } from "../controls/fields.js";
import { typedValue } from "../controls/option-fields.js";
import { setter } from "../hooks.js";
import { since } from "./series.js";
import { change, errorIn, lane } from "./state.js";

const [OPTION] = optionsIn({ equilibrate: equilibrateSchema });
const typed = signal("");

/** Another `auto` would be as short as the one that wasn't enough. */
function usualLength(): string {
  const equilibration = lane.system.value?.equilibration;
  return equilibration && isAgeing(equilibration) ? short(longerEquilibration(equilibration)) : "auto";
}

export function EquilibrateControls(): JSX.Element {
  const length = (): string => typed.value || usualLength();
  const equilibrate = async (): Promise<void> => {
    const isDone = await change("equilibrate", { [OPTION.key]: typedValue(length(), OPTION) });
    // At time 0 it is part of the start.
    if (isDone && lane.system.peek()?.history?.changes.at(-1)?.sweeps) since.value = "change";
  };
  return (
    <TextField
      label="Sweeps of chains"
      value={length()}
      read={(text) => valueIn(text, OPTION)}
      error={errorIn("equilibrate")}
      onCommit={setter(typed)}
    >
      <button type="button" title="The dynamics then goes on from the equilibrated disks" onClick={equilibrate}>
        Equilibrate
      </button>
    </TextField>
  );
}

export function AgeingNote(): JSX.Element | null {
  const equilibration = lane.system.value?.equilibration;
  if (!isAgeing(equilibration)) return null;
  return (
    <p class="note warning" data-testid="ageing">
      The state is still ageing: {typeset(equilibration?.sweeps)} sweeps of chains were too few to see its slow modes
      relax. Press Equilibrate to go on.
    </p>
  );
}
