// The equation of state, from the free areas.
import { pressure as measure } from "../analysis/pressure.js";
import { mean } from "../analysis/statistics.js";
import { timeAverage } from "../analysis/time-average.js";
import { sweepsToTrials } from "../simulation/clock.js";
import { packingFraction, radiusRange } from "../simulation/geometry/configuration.js";
import { fromDensity } from "../simulation/geometry/density.js";
import { COLOURS } from "../simulation/method-labels.js";
import { Simulation } from "../simulation/simulation.js";
import { InputError } from "../support/errors.js";
import type { Curve, Figure } from "../support/figure.js";
import { groupBy, range } from "../support/lists.js";
import { short } from "../support/numbers.js";
import type { StudySettings } from "./forms.js";
import { PUBLISHED_BY, type Published, publishedFor } from "./pressure-published.js";
import { densitiesOf, type Study, startAt, type Task } from "./study.js";

type Settings = StudySettings<"pressure">;

interface Run {
  n: number;
  equalDisks: boolean;
  packingFraction: number;
  /** 4Nσ²/V with σ the mean radius: βP(2σ)² over Z. */
  idealPressure: number;
  /** The mean of βP(2σ)² in each of a series of equal spans of time. */
  blocks: number[];
}

type State = ReturnType<typeof stateOf>;

/** Measuring every disk costs as much as some dozens of sweeps, and the fastest fluctuations last about as long. */
const SHORTEST_INTERVAL = 25;
const MOST_BLOCKS = 250;
const MOST_MEASUREMENTS_PER_BLOCK = 20;
/** In standard errors. */
const AGREEMENT = 4;
/** Below this, equal disks are no crystal, and the limit of close packing says nothing. */
const CRYSTAL_FROM = 0.72;

function averageOf(runs: Run[]): { mean: number; error: number | null; warning?: string } {
  // End to end, runs that differ look like one long correlation and widen the error bar. Side by side, they show
  // the drift that they share.
  const joined = timeAverage(runs.flatMap(({ blocks }) => blocks));
  const aligned = timeAverage(runs[0].blocks.map((_, k) => mean(runs.map(({ blocks }) => blocks[k]))));
  const apart = Number(joined.error) > 2 * Number(aligned.error);
  const disagreement = apart ? "The runs differ by more than their own error bars. Make each one longer." : undefined;
  return { mean: joined.mean, error: joined.error, warning: aligned.warning ?? disagreement };
}

function stateOf(runs: Run[], references: Published[]) {
  const eta = Number(mean(runs.map((run) => run.packingFraction)).toPrecision(12));
  const ideal = mean(runs.map((run) => run.idealPressure));
  const { mean: value, error, warning } = averageOf(runs);
  const reference = references.find((point) => Math.abs(point.packingFraction - eta) < 1e-7);
  return {
    packingFraction: eta,
    pressure: value,
    pressureError: error,
    z: value / ideal,
    zError: error && error / ideal,
    samples: runs.length,
    published: reference?.pressure ?? null,
    /** In standard errors. */
    deviation: reference && error ? (value - reference.pressure) / Math.hypot(error, reference.error) : null,
    warning: warning ?? null,
  };
}

function figuresOf(states: State[], references: Published[], equalDisks: boolean): Figure[] {
  const limit = (label: string, colour: number, some: State[], z: (eta: number, ideal: number) => number): Curve => ({
    label,
    colour,
    style: "dashed",
    points: some.map((state) => {
      const ideal = state.pressure / state.z;
      return { x: state.packingFraction, y: ideal * z(state.packingFraction, ideal) };
    }),
  });
  const measured = { label: "measured", colour: 0, style: "dots" } as const;
  const crystals = states.filter((state) => equalDisks && state.packingFraction >= CRYSTAL_FROM);
  const curves: Curve[] = [
    {
      label: PUBLISHED_BY,
      colour: 1,
      style: "rings",
      points: references.map((point) => ({ x: point.packingFraction, y: point.pressure })),
    },
    { ...measured, points: states.map((s) => ({ x: s.packingFraction, y: s.pressure, error: s.pressureError })) },
    // Z = 1 + η(1 + ⟨r⟩²/⟨r²⟩), and η⟨r⟩²/⟨r²⟩ = πN⟨r⟩²/V.
    limit("second virial", COLOURS.neutral, states, (eta, ideal) => 1 + eta + (Math.PI * ideal) / 4),
    limit("Z = 2/ε", 2, crystals, (_, ideal) => 2 / fromDensity("epsilon", ideal)),
  ];
  const x = { label: "packing fraction η" };
  const pressures = states.map((state) => state.pressure);
  const figures: Figure[] = [
    {
      name: "pressure",
      title: "Equation of state",
      x,
      y: { label: "βP(2σ)²", log: Math.max(...pressures) > 1000 * Math.min(...pressures) },
      curves: curves.filter(({ points, style }) => points.length > (style === "dashed" ? 1 : 0)),
    },
  ];
  const points = states.flatMap(({ packingFraction: eta, pressure: value, pressureError: error, published }) =>
    published ? { x: eta, y: 100 * (value / published - 1), error: error && (100 * error) / published } : [],
  );
  if (points.length === 0) return figures;
  const zero = [points[0].x - 0.01, points[points.length - 1].x + 0.01].map((eta) => ({ x: eta, y: 0 }));
  const reach = Math.max(...points.map(({ y, error }) => Math.abs(y) + (error ?? 0)));
  return figures.concat({
    name: "pressure-published",
    title: "Beside the published values",
    x,
    y: { label: "difference (%)", span: [-reach, reach] },
    curves: [
      { ...measured, points },
      { label: PUBLISHED_BY, colour: 1, style: "dashed", points: zero },
    ],
  });
}

export const pressure: Study<"pressure", Task, Run> = {
  tasks(settings) {
    const densities = densitiesOf(settings);
    return range(settings.samples).flatMap((sample) =>
      densities.map((density) => ({ id: `${density}-${sample}`, density })),
    );
  },

  run(settings: Settings, { density }, seed) {
    const simulation = new Simulation({ ...startAt(settings, density), method: settings.method, seed });
    const { n, box } = simulation;
    const wanted = Math.ceil(settings.sweeps / SHORTEST_INTERVAL);
    const perBlock = Math.min(MOST_MEASUREMENTS_PER_BLOCK, Math.ceil(wanted / MOST_BLOCKS));
    const blockCount = Math.min(MOST_BLOCKS, Math.ceil(wanted / perBlock));
    const [begin, span] = [settings.warmup, settings.sweeps].map((sweeps) => sweepsToTrials(sweeps, n));
    const measurement = (k: number): number => {
      // At fixed times, never after so many moves: a state counts by how long it lasts.
      simulation.advanceTo(begin + (span * BigInt(k + 1)) / BigInt(blockCount * perBlock));
      return measure(simulation.configuration(), { seed: seed + k }).pressure;
    };
    const blocks = range(blockCount).map((block) =>
      mean(range(perBlock).map((k) => measurement(block * perBlock + k))),
    );
    if (!blocks.every(Number.isFinite))
      throw new InputError("The disks are jammed, so the pressure is infinite. Lower the density.", "density");
    const configuration = simulation.configuration();
    const { smallest, largest } = radiusRange(configuration.radii);
    return {
      n,
      equalDisks: smallest === largest,
      packingFraction: packingFraction(configuration),
      idealPressure: (4 * n) / (box.lx * box.ly),
      blocks,
    };
  },

  conclude(settings, done) {
    const equalDisks = done.every(({ result }) => result.equalDisks);
    const references = equalDisks && !settings.vacancies ? publishedFor(settings) : [];
    const states = [...groupBy(done, ({ density }) => density).values()]
      .map((runs) => runs.map(({ result }) => result))
      .map((runs) => stateOf(runs, references))
      .sort((a, b) => a.packingFraction - b.packingFraction);
    const deviations = states.flatMap(({ deviation }) => (deviation === null ? [] : Math.abs(deviation)));
    const maxDeviation = deviations.length > 0 ? Math.max(...deviations) : null;
    const agree = maxDeviation === null ? null : maxDeviation < AGREEMENT;
    const errors = states.flatMap((state) => (state.pressureError ? state.pressureError / state.pressure : []));
    const maxRelativeError = errors.length > 0 ? Math.max(...errors) : null;

    const statements = [
      agree !== null &&
        `The pressure ${agree ? "agrees with" : "DIFFERS from"} that of ${PUBLISHED_BY}: the largest deviation is ${short(maxDeviation, 2)} standard errors.`,
      maxRelativeError && `The largest standard error is ${short(100 * maxRelativeError, 2)}% of its pressure.`,
      ...states.map((state) => state.warning && `η = ${short(state.packingFraction, 8)}: ${state.warning}`),
    ].filter((statement) => typeof statement === "string");
    const values = { n: done[0]?.result.n ?? null, agree, maxDeviation, maxRelativeError };
    return { values, statements, rows: states, figures: figuresOf(states, references, equalDisks) };
  },
};
