import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { COLOURS, type Figure } from "../../protocol/figure.js";
import type { Sample } from "../../protocol/lane.js";
import { Plot } from "../charts/plot.js";
import { useThrottled } from "../throttle.js";
import { lane } from "./state.js";

const OBSERVABLES = {
  phi6: { title: "Bond order", y: { label: "φ6", span: [0.999, 1] as const } },
  msd: { title: "Displacement", y: { label: "MSD (radii²)", log: true } },
  acceptance: { title: "Acceptance", y: { label: "accepted / trials" } },
};
type Observable = keyof typeof OBSERVABLES;

function figureOf(name: Observable, samples: readonly Sample[], colour: number): Figure {
  const { title, y } = OBSERVABLES[name];
  const points = samples.map((sample) => ({ x: sample.sweeps, y: sample[name] }));
  return { name, title, x: { label: "time (sweeps)", log: true }, y, curves: [{ label: y.label, points, colour }] };
}

export function LiveCharts(): JSX.Element {
  const samples = useThrottled(lane.samples, 400);
  const colour = lane.system.value?.settings.method === "rfmc" ? COLOURS.rfmc : COLOURS.metropolis;
  const figures = useMemo(
    () => (Object.keys(OBSERVABLES) as Observable[]).map((name) => figureOf(name, samples, colour)),
    [samples, colour],
  );
  return (
    <>
      {figures.map((figure) => (
        <Plot key={figure.name} figure={figure} />
      ))}
    </>
  );
}
