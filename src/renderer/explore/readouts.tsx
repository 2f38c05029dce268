// The numbers under the picture.
import { effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { engineOf } from "../../engines/index.js";
import { METHOD_NAMES } from "../../simulation/method-labels.js";
import { duration, typeset } from "../../support/numbers.js";
import { useThrottled } from "../hooks.js";
import type { Readings } from "../picture/painter.js";
import { clockText } from "./clock.js";
import { AgeingNote } from "./equilibrate.js";
import { lane } from "./state.js";

const latest = signal<Readings | undefined>(undefined);
/** The latest frame that came with the kernel's ΣA. */
const checked = signal<Readings | undefined>(undefined);
effect(() => {
  if (lane.system.value) latest.value = checked.value = undefined;
});

export function takeReadings(readings: Readings): void {
  latest.value = readings;
  if (readings.kernelArea !== undefined) checked.value = readings;
}

function Readout({ id, label, value }: { id: string; label: string; value: string }): JSX.Element {
  return (
    <div>
      <dt>{label}</dt>
      <dd data-testid={id}>{value}</dd>
    </div>
  );
}

const ASKING_MILLISECONDS = 500;
/** While the run plays, the wait between askings grows with N, so that they take the same small share of any run. */
const DISKS_A_MILLISECOND = { phi6: 250, area: 30 };

/** A close view has few of the disks, and only RFMC keeps the areas. So the totals may have to be asked for. */
function useOccasionalTotals(n: number): void {
  useEffect(() => {
    const dueAt = { phi6: 0, area: performance.now() + n / DISKS_A_MILLISECOND.phi6 };
    const ask = (total: keyof typeof dueAt, known?: Readings): void => {
      const [status, now] = [lane.status.peek(), performance.now()];
      if (known?.accepted === status?.accepted || (status?.playing && now < dueAt[total])) return;
      dueAt[total] = now + n / DISKS_A_MILLISECOND[total];
      lane.wantTotals(total === "area");
    };
    const timer = setInterval(() => {
      ask("phi6", latest.peek());
      ask("area", checked.peek());
    }, ASKING_MILLISECONDS);
    return () => clearInterval(timer);
  }, [n]);
}

function CrossCheck(): JSX.Element {
  const { gpuArea, kernelArea, unresolved } = useThrottled(checked) ?? {};
  const compared = gpuArea !== undefined && kernelArea !== undefined && !unresolved;
  const difference = compared ? Math.abs(gpuArea / kernelArea - 1) : 0;
  return (
    <p class="note cross-check" data-testid="cross-check">
      Total free area: sum tree <b data-testid="tree-area">{typeset(kernelArea, 7)}</b>
      {compared && (
        <>
          , GPU <b data-testid="gpu-area">{typeset(gpuArea, 7)}</b>,{" "}
          <span class={difference < 1e-3 ? "good" : "warning"}>{typeset(100 * difference, 1)}% apart</span>
        </>
      )}
      {unresolved && (
        <span class="warning">. These cages are too small for the GPU's float32: the areas are the kernel's.</span>
      )}
    </p>
  );
}

export function Readouts(): JSX.Element {
  const status = useThrottled(lane.status, 120);
  const readings = useThrottled(latest);
  const n = lane.system.value?.n;
  useOccasionalTotals(n ?? 0);
  const { heading, event } = engineOf(status?.method).clock;
  const cost = status?.timedMoves ? duration(status.kernelSeconds / status.timedMoves) : "–";
  return (
    <>
      <dl class="readouts">
        <Readout id="disks" label="Disks" value={String(n ?? "–")} />
        <Readout id="sweeps" label={heading} value={status && n ? clockText(status, n) : "–"} />
        <Readout id="accepted" label={event.heading} value={typeset(status?.accepted, 3)} />
        <Readout id="phi6" label="φ6" value={readings?.phi6?.toFixed(4) ?? "–"} />
        <Readout id="cost" label={`${METHOD_NAMES[status?.method ?? "rfmc"]}, ${event.one}`} value={cost} />
        {status?.shares.map(({ heading, share }) => (
          <Readout key={heading} id="share" label={heading} value={`${typeset(100 * share, 2)}%`} />
        ))}
      </dl>
      <CrossCheck />
      <AgeingNote />
    </>
  );
}
