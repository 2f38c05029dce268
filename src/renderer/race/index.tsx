import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Plot } from "../charts/plot.js";
import { IconButton } from "../controls/icons.js";
import { useThrottled } from "../throttle.js";
import { Costs } from "./costs.js";
import { joinRace, lanes, RIVALS, setPlaying, startRace, useMeasurement } from "./lanes.js";
import { orderFigure } from "./order.js";
import { DensitySlider } from "./slider.js";
import { Track } from "./track.js";
import { Verdict } from "./verdict.js";
import "../style/race.css";

const FIRST_EPSILON = 1e-3;
const SETTLING_MILLISECONDS = 300;

function Results({ epsilon, playing }: { epsilon: number; playing: boolean }): JSX.Element {
  const [metropolis, rfmc] = [useMeasurement("metropolis", epsilon), useMeasurement("rfmc", epsilon)];
  // A lane that is still on the last density has no place in the figure.
  const curves = useComputed(() => {
    const running = lanes.rfmc.system.value?.settings.epsilon ?? FIRST_EPSILON;
    const alike = lanes.metropolis.system.value?.settings.epsilon === running;
    return { line: alike ? lanes.metropolis.samples.value : [], rings: lanes.rfmc.samples.value, running };
  });
  const { line, rings, running } = useThrottled(curves, 500);
  return (
    <div class="column">
      <Verdict metropolis={metropolis} rfmc={rfmc} playing={playing} />
      <Costs costs={{ metropolis: metropolis.cost, rfmc: rfmc.cost }} />
      <Plot figure={orderFigure(line, rings, running)} />
    </div>
  );
}

/** Metropolis and RFMC side by side, from the same lattice. */
export function Race(): JSX.Element {
  const [chosen, setChosen] = useState<number>();
  const epsilon = chosen ?? lanes.rfmc.system.value?.settings.epsilon ?? FIRST_EPSILON;
  const playing = useComputed(() => RIVALS.every((method) => lanes[method].status.value?.playing ?? true)).value;
  const idle = useComputed(() => RIVALS.some((method) => lanes[method].phase.value.state === "idle")).value;
  const restart = (): void => startRace(epsilon);

  useEffect(joinRace, []);
  useEffect(() => {
    if (idle) restart();
  }, [idle]);
  useEffect(() => {
    if (chosen === undefined) return;
    const timer = setTimeout(restart, SETTLING_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [chosen]);

  return (
    <main class="race">
      <div class="column">
        <div class="tracks">
          {RIVALS.map((method) => (
            <Track key={method} method={method} onRestart={restart} />
          ))}
        </div>
        <div class="card row">
          <IconButton
            primary
            spelled
            icon={playing ? "pause" : "play"}
            label={playing ? "Pause" : "Play"}
            onClick={() => setPlaying(!playing)}
          />
          <IconButton spelled icon="reset" label="Restart" onClick={restart} />
          <DensitySlider epsilon={epsilon} onChange={setChosen} />
        </div>
      </div>
      <Results epsilon={epsilon} playing={playing} />
    </main>
  );
}
