// The numbers under the picture.
import { effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { METHOD_NAMES } from "../../simulation/method-labels.js";
import { duration, typeset } from "../../support/numbers.js";
import type { Readings } from "../picture/stage.js";
import { useThrottled } from "../throttle.js";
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

/** Only RFMC keeps the areas. Asking for them now and then costs the others about 2% at any N. */
function useOccasionalAreas(n: number): void {
  useEffect(() => {
    const ask = (): void => {
      const known = checked.peek()?.accepted === lane.status.peek()?.accepted;
      if (lane.status.peek()?.method !== "rfmc" && !known) lane.wantOnce({ totalArea: true });
    };
    const timer = setInterval(ask, Math.max(500, n / 100));
    return () => clearInterval(timer);
  }, [n]);
}

function CrossCheck(): JSX.Element {
  const { gpuArea, kernelArea, unresolved, backEnd } = useThrottled(checked) ?? {};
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
      {unresolved && backEnd === "webgpu" && (
        <span class="warning">. These cages are too small for the GPU's float32: the areas are the kernel's.</span>
      )}
    </p>
  );
}

export function Readouts(): JSX.Element {
  const status = useThrottled(lane.status, 120);
  const readings = useThrottled(latest);
  const n = lane.system.value?.n;
  useOccasionalAreas(n ?? 0);
  const cost = status?.timedMoves ? duration(status.kernelSeconds / status.timedMoves) : "–";
  return (
    <>
      <dl class="readouts">
        <Readout id="disks" label="Disks" value={String(n ?? "–")} />
        <Readout id="sweeps" label="Time (sweeps)" value={typeset(status?.sweeps)} />
        <Readout id="accepted" label="Moves" value={typeset(status?.accepted, 3)} />
        <Readout id="phi6" label="φ6" value={readings?.phi6?.toFixed(4) ?? "–"} />
        <Readout id="cost" label={`${METHOD_NAMES[status?.method ?? "rfmc"]}, a move`} value={cost} />
      </dl>
      <CrossCheck />
    </>
  );
}
