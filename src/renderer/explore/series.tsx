// Observables against Monte Carlo time.
import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { MadeChange } from "../../runs/changes.js";
import type { RunColumn, Sample } from "../../runs/columns.js";
import { COLOURS } from "../../simulation/method-labels.js";
import { startKindOf } from "../../simulation/settings.js";
import type { Figure } from "../../support/figure.js";
import { isNearOne, type OrderPart, orderAxis, orderPoint } from "../charts/bond-order.js";
import { Plot } from "../charts/plot.js";
import { useThrottled } from "../hooks.js";
import { labelOf } from "./change-label.js";
import { densityIn } from "./density.js";
import { speedFigure } from "./speed.js";
import { lane, settings } from "./state.js";

export interface ChartedSeries {
  samples: readonly Sample[];
  changes: readonly MadeChange[];
  epsilon: number;
  fromLattice: boolean;
}

interface SeriesChart extends Pick<Figure, "name" | "title" | "y"> {
  /** The label of each. */
  curves: Partial<Record<RunColumn, string>>;
}

const MSD = { label: "MSD (radii²)", log: true };
const CHARTS = {
  grains: {
    name: "grain-size",
    title: "Mean grain size",
    y: { label: "size (radii)", span: [0, 1] },
    curves: { grainSize: "grain size" },
  },
  msd: { name: "msd", title: "Displacement", y: MSD, curves: { msdNoDrift: "without drift", msd: "with drift" } },
  acceptance: {
    name: "acceptance",
    title: "Acceptance",
    y: { label: "accepted / trials" },
    curves: { acceptance: "acceptance" },
  },
  caging: {
    name: "caging",
    title: "Caging",
    y: MSD,
    curves: { msdNoDrift: "without drift", msdCage: "cage-relative" },
  },
  scattering: {
    name: "scattering",
    title: "Self-scattering",
    y: { label: "Fs at k = π/σ", span: [0, 1] },
    curves: { scattering: "Fs" },
  },
} satisfies Record<string, SeriesChart>;

/** After a long run, all that follows a change is squeezed against the end of a log axis. So it can begin there. */
export const since = signal<"start" | "change">("start");

/** Those at time 0 are part of the start. */
export const laterChanges = computed(
  () => lane.system.value?.history?.changes.filter(({ sweeps }) => sweeps > 0) ?? [],
);

export const series = computed((): ChartedSeries => {
  const [samples, changes] = [lane.samples.value, laterChanges.value];
  const fromLattice = !lane.system.value?.file && startKindOf(settings.value) === "lattice";
  const start = { epsilon: densityIn(settings.value, "epsilon"), fromLattice };
  const origin = changes.at(-1)?.sweeps;
  if (since.value === "start" || origin === undefined) return { samples, changes, ...start };
  const later = samples.filter(({ sweeps }) => sweeps > origin);
  return { samples: later.map((sample) => ({ ...sample, sweeps: sample.sweeps - origin })), changes: [], ...start };
});

const markOf = (change: MadeChange): { x: number; label: string } => ({ x: change.sweeps, label: labelOf(change) });

function timeAxis({ samples, changes }: ChartedSeries): Pick<Figure, "x" | "marks"> {
  const chained = samples.some(({ physicalTime }) => physicalTime === 0);
  return {
    x: { label: chained ? "sweeps (those of chains are not physical time)" : "time (sweeps)", log: true },
    marks: changes.map(markOf),
  };
}

export function figureOf({ curves, ...frame }: SeriesChart, shown: ChartedSeries): Figure {
  return {
    ...frame,
    ...timeAxis(shown),
    curves: Object.entries(curves).map(([name, label], k) => ({
      label,
      colour: COLOURS.observable + k,
      points: shown.samples.map((sample) => ({ x: sample.sweeps, y: sample[name as RunColumn] ?? null })),
    })),
  };
}

const ORDER_PARTS = { phi6Real: "along the lattice", phi6: "modulus" };

function orderFigure(shown: ChartedSeries): Figure {
  const nearOne = isNearOne(shown.epsilon, shown.samples);
  const y = orderAxis(nearOne);
  const parts = shown.fromLattice ? ORDER_PARTS : { phi6: y.label };
  return {
    name: "phi6",
    title: "Bond order",
    ...timeAxis(shown),
    y,
    curves: Object.entries(parts).map(([part, label], k) => ({
      label,
      colour: COLOURS.observable + k,
      points: shown.samples.map((sample) => orderPoint(sample, nearOne, part as OrderPart)),
    })),
  };
}

function Plots({ make }: { make(shown: ChartedSeries): Figure[] }): JSX.Element {
  const shown = useThrottled(series, 400);
  const figures = useMemo(() => make(shown), [shown]);
  return (
    <>
      {figures.map((figure) => (
        <Plot key={figure.name} figure={figure} />
      ))}
    </>
  );
}

/** The grains come first where the run measures them: while they grow, φ6 lies flat. */
function orderFigures(shown: ChartedSeries): Figure[] {
  const speed = speedFigure(shown.samples, shown.changes.map(markOf));
  if (shown.samples.at(-1)?.grainSize === undefined) return [orderFigure(shown), speed, figureOf(CHARTS.msd, shown)];
  // A log axis would give most of its width to the first thousand sweeps, in which nothing grows.
  const { x, ...grains } = figureOf(CHARTS.grains, shown);
  return [{ ...grains, x: { ...x, log: false } }, orderFigure(shown), speed];
}

export function OrderPanel(): JSX.Element {
  return <Plots make={orderFigures} />;
}

export function DynamicsPanel(): JSX.Element {
  return (
    <Plots
      make={(shown) => [CHARTS.caging, CHARTS.scattering, CHARTS.acceptance].map((chart) => figureOf(chart, shown))}
    />
  );
}
