import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { RACE_LANES } from "../../protocol/lane.js";
import { Plot } from "../charts/plot.js";
import { DensitySlider } from "../controls/density-slider.js";
import { IconButton, PlayButton } from "../controls/icons.js";
import { useTransportKeys } from "../controls/keys.js";
import { useThrottled } from "../hooks.js";
import { runningStudy } from "../shared.js";
import { Costs } from "./costs.js";
import { followRace, lanes, setPlaying, startRace, useMeasurement } from "./lanes.js";
import { orderFigure } from "./order.js";
import { Track } from "./track.js";
import { type Halt, Verdict } from "./verdict.js";
import "../style/race.css";

const FIRST_EPSILON = 1e-3;
/** It begins in the fluid, at the thinnest lattice that still has bonds for φ6. */
const SLIDER = { decades: { min: 0.4, max: 4, step: 0.05 }, ends: ["fluid", "near close packing"] } as const;

const epsilon = computed(() => lanes.rfmc.system.value?.settings.epsilon ?? FIRST_EPSILON);
const playing = computed(() => RACE_LANES.every((method) => lanes[method].status.value?.playing ?? true));
const idle = computed(() => RACE_LANES.some((method) => lanes[method].phase.value.state === "idle"));
const halt = computed((): Halt | undefined => {
  if (RACE_LANES.some((method) => lanes[method].phase.value.state === "failed")) return "failed";
  if (lanes.rfmc.status.value?.held && runningStudy.value) return "study";
  return playing.value ? undefined : "paused";
});
/** A lane that is still on the last density has no place in it. */
const order = computed(() =>
  orderFigure(
    (method) => (lanes[method].system.value?.settings.epsilon === epsilon.value ? lanes[method].samples.value : []),
    epsilon.value,
  ),
);

const reset = (): Promise<void> => startRace(epsilon.peek());
const toggle = (): void => setPlaying(!playing.peek());

function OrderChart(): JSX.Element {
  return <Plot figure={useThrottled(order, 500)} />;
}

/** The methods side by side, from the same lattice. */
export function Race(): JSX.Element {
  const measured = {
    metropolis: useMeasurement("metropolis", epsilon.value),
    rfmc: useMeasurement("rfmc", epsilon.value),
    thinning: useMeasurement("thinning", epsilon.value),
  };
  const { metropolis, rfmc, thinning } = measured;
  useEffect(followRace, []);
  useEffect(() => {
    if (idle.value) void reset();
  }, [idle.value]);
  useTransportKeys({ toggle, reset });

  return (
    <main class="race">
      <div class="column">
        <div class="tracks">
          {RACE_LANES.map((method) => (
            <Track key={method} method={method} acceptance={measured[method].acceptance} onRestart={reset} />
          ))}
        </div>
        <p class="note caption">
          Compare the clocks: the lanes started together. The disks share one colour scale and one magnification, so a
          lane that looks still has done less. <a href="#slow">See why, in slow motion.</a>
        </p>
        <div class="card row">
          <PlayButton playing={playing.value} onClick={toggle} />
          <IconButton spelled icon="reset" label="Restart" shortcut="R" onClick={reset} />
          <DensitySlider epsilon={epsilon.value} {...SLIDER} onChange={startRace} />
        </div>
      </div>
      <div class="column">
        <Verdict measured={measured} halt={halt.value} />
        <Costs costs={{ metropolis: metropolis.cost, rfmc: rfmc.cost, thinning: thinning.cost }} />
        <OrderChart />
        <p class="note caption">
          The curves agree but for their noise: the dynamics are the same, and only the cost differs.
        </p>
      </div>
    </main>
  );
}
