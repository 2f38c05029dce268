import type { JSX } from "preact";
import type { Rival } from "../../simulation/auto.js";
import { METHOD_NAMES } from "../../simulation/method-labels.js";
import { typeset } from "../../support/numbers.js";
import { Stage } from "../picture/stage.js";
import { StatusOverlay } from "../status-overlay.js";
import { useThrottled } from "../throttle.js";
import { lanes } from "./lanes.js";

/** In full for as long as it fits, so that the lead shows in the length of the number. */
function count(value = 0): string {
  return value < 1e12 ? Math.floor(value).toLocaleString("en").replaceAll(",", "\u202f") : typeset(value);
}

function Clock({ method }: { method: Rival }): JSX.Element {
  const status = useThrottled(lanes[method].status, 150);
  return (
    <div class="card clock">
      <header>
        <h2 class={method}>{METHOD_NAMES[method]}</h2>
        <span class="note">{count(status?.accepted)} accepted moves</span>
      </header>
      <p>
        <b data-testid={`sweeps-${method}`}>{count(status?.sweeps)}</b> sweeps
      </p>
    </div>
  );
}

/** One method: the Monte Carlo time that it has reached, and its disks. */
export function Track({ method, onRestart }: { method: Rival; onRestart(): void }): JSX.Element {
  const lane = lanes[method];
  return (
    <section class="track" aria-label={METHOD_NAMES[method]}>
      <Clock method={method} />
      <Stage lane={lane} colouring="displacement" label={`The disks under ${METHOD_NAMES[method]}`}>
        <StatusOverlay lane={lane} onRestart={onRestart} />
      </Stage>
    </section>
  );
}
