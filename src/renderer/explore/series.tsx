// Observables against Monte Carlo time.
import type { FunctionComponent } from "preact";
import { useMemo } from "preact/hooks";
import type { Observable, Sample } from "../../runs/observables.js";
import { COLOURS } from "../../simulation/method-labels.js";
import type { Figure } from "../../support/figure.js";
import { Plot } from "../charts/plot.js";
import type { LaneMirror } from "../lane.js";
import { useThrottled } from "../throttle.js";

interface SeriesChart extends Pick<Figure, "name" | "title" | "y"> {
  /** The label of each. */
  curves: Partial<Record<Observable, string>>;
}

const MSD = { label: "MSD (radii²)", log: true };

export const BASICS: SeriesChart[] = [
  { name: "phi6", title: "Bond order", y: { label: "φ6", span: [0.999, 1] }, curves: { phi6: "φ6" } },
  { name: "msd", title: "Displacement", y: MSD, curves: { msd: "MSD" } },
  { name: "acceptance", title: "Acceptance", y: { label: "accepted / trials" }, curves: { acceptance: "acceptance" } },
];

export const DYNAMICS: SeriesChart[] = [
  { name: "caging", title: "Caging", y: MSD, curves: { msdNoDrift: "without drift", msdCage: "cage-relative" } },
  {
    name: "scattering",
    title: "Self-scattering",
    y: { label: "Fs at k = π/σ", span: [0, 1] },
    curves: { scattering: "Fs" },
  },
];

export function figureOf({ curves, ...frame }: SeriesChart, samples: readonly Sample[], colour: number): Figure {
  return {
    ...frame,
    x: { label: "time (sweeps)", log: true },
    curves: Object.entries(curves).map(([name, label], k) => ({
      label,
      colour: colour + k,
      points: samples.map((sample) => ({ x: sample.sweeps, y: sample[name as Observable] ?? null })),
    })),
  };
}

export function seriesPanel(charts: SeriesChart[]): FunctionComponent<{ lane: LaneMirror }> {
  return ({ lane }) => {
    const samples = useThrottled(lane.samples, 400);
    const colour = lane.system.value?.settings.method === "rfmc" ? COLOURS.rfmc : COLOURS.metropolis;
    const figures = useMemo(() => charts.map((chart) => figureOf(chart, samples, colour)), [samples, colour]);
    return (
      <>
        {figures.map((figure) => (
          <Plot key={figure.name} figure={figure} />
        ))}
      </>
    );
  };
}
