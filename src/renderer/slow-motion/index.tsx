// Why RFMC wins: both kernels on a few dozen disks, slowly enough to follow each draw.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { dynamicsSchema } from "../../simulation/settings.js";
import { wait } from "../../support/waiting.js";
import { DensitySlider } from "../controls/density-slider.js";
import { Segments } from "../controls/fields.js";
import { IconButton, PlayButton } from "../controls/icons.js";
import { useTransportKeys } from "../controls/keys.js";
import { repeat, setter, stopAll } from "../hooks.js";
import { report } from "../notices.js";
import { Panel } from "./panel.js";
import { Side } from "./side.js";
import "../style/slow-motion.css";

const SLIDER = { decades: { min: 0.3, max: 2, step: 0.05 }, ends: ["fluid", "dense crystal"] } as const;
const PACE_NAMES = { slow: "Slow", medium: "Medium", fast: "Fast" };
/** The milliseconds between two trials, and for each half of an event. */
const PACES = {
  slow: { metropolis: 500, rfmc: 1500 },
  medium: { metropolis: 70, rfmc: 700 },
  fast: { metropolis: 10, rfmc: 100 },
};
const SINGLE_PICK_MILLISECONDS = 400;

const sides = [new Side("metropolis"), new Side("rfmc")];
const epsilon = signal(0.1);
const playing = signal(true);
const pace = signal<keyof typeof PACES>("medium");

async function start(next = epsilon.peek()): Promise<void> {
  epsilon.value = next;
  const seed = dynamicsSchema.shape.seed.parse(undefined);
  await Promise.all(sides.map((side) => side.start(next, seed))).catch(report);
}

function toggle(): void {
  playing.value = !playing.peek();
}

async function step(some = sides): Promise<void> {
  playing.value = false;
  await Promise.all(some.map((side) => side.step(SINGLE_PICK_MILLISECONDS))).catch(report);
}

async function stepAtPace(side: Side): Promise<void> {
  const milliseconds = PACES[pace.peek()][side.method];
  await side.step(milliseconds).catch(report);
  await wait(milliseconds);
}

const play = (): (() => void) => stopAll(...sides.map((side) => repeat(() => stepAtPace(side))));

export function SlowMotion(): JSX.Element {
  useEffect(() => {
    if (!sides[0].moment.peek()) void start();
  }, []);
  useEffect(() => (playing.value ? play() : undefined), [playing.value]);
  useTransportKeys({ toggle, step, reset: start });
  return (
    <main>
      <div class="column">
        <div class="sides">
          {sides.map((side) => (
            <Panel key={side.method} side={side} onStep={() => step([side])} />
          ))}
        </div>
        <div class="card row">
          <PlayButton playing={playing.value} onClick={toggle} />
          <IconButton spelled icon="reset" label="Restart" shortcut="R" onClick={() => start()} />
          <Segments bare label="Pace" value={pace.value} options={PACE_NAMES} onChange={setter(pace)} />
          <DensitySlider epsilon={epsilon.value} {...SLIDER} onChange={start} />
        </div>
      </div>
    </main>
  );
}
