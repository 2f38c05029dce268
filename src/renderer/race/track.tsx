import type { JSX } from "preact";
import type { RaceLane } from "../../protocol/lane.js";
import { METHOD_NAMES } from "../../simulation/method-labels.js";
import { acceptanceInWords, counted, typeset } from "../../support/numbers.js";
import { useThrottled } from "../hooks.js";
import { Stage } from "../picture/stage.js";
import { StatusOverlay } from "../status-overlay.js";
import { farthest, lanes } from "./lanes.js";

interface TrackProps {
  method: RaceLane;
  acceptance?: number;
  onRestart(): void;
}

function doing(method: RaceLane, acceptance: number): string {
  if (method === "metropolis") return `Metropolis accepts ${acceptanceInWords(acceptance)}, and pays for every trial.`;
  if (method === "thinning")
    return "Thinning skips the same trials. Near close packing, cheap bounds replace the areas.";
  const skipped = Number((1 / acceptance - 1).toPrecision(2));
  return `RFMC skips ${skipped < 10 ? `only ${typeset(skipped)}` : counted(skipped)} trials with each move, and pays for the free areas.`;
}

function Clock({ method, acceptance }: Omit<TrackProps, "onRestart">): JSX.Element {
  const status = useThrottled(lanes[method].status, 150);
  return (
    <div class="card clock">
      <header>
        <h2 class={method}>{METHOD_NAMES[method]}</h2>
        <span class="note">{counted(status?.accepted ?? 0)} moves</span>
      </header>
      <p class="time">
        <b data-testid={`sweeps-${method}`}>{counted(status?.sweeps ?? 0)}</b> sweeps
      </p>
      <p class="words" data-testid={`words-${method}`}>
        {acceptance && doing(method, acceptance)}
      </p>
    </div>
  );
}

/** One method: the Monte Carlo time that it has reached, and its disks. */
export function Track({ method, acceptance, onRestart }: TrackProps): JSX.Element {
  const lane = lanes[method];
  const label = `The disks under ${METHOD_NAMES[method]}`;
  return (
    <section class="track" aria-label={METHOD_NAMES[method]}>
      <Clock method={method} acceptance={acceptance} />
      <Stage lane={lane} colouring="displacement" sharedRange={[0, farthest.value]} motion="magnified" label={label}>
        <StatusOverlay lane={lane} onRestart={onRestart} />
      </Stage>
    </section>
  );
}
