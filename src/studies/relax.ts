// The paper's second result: both methods relax from the perfect lattice in the same way.

import { type Comparison, permutationTest } from "../analysis/permutation.js";
import { phi6Voronoi } from "../analysis/voronoi.js";
import { sweepsToTrials } from "../simulation/clock.js";
import { phi6 } from "../simulation/geometry/bond-order.js";
import { msd } from "../simulation/geometry/displacements.js";
import { METHOD_NAMES } from "../simulation/method-labels.js";
import { randomStream } from "../simulation/random.js";
import type { Method } from "../simulation/settings.js";
import { Simulation } from "../simulation/simulation.js";
import { diskCount } from "../simulation/starts/index.js";
import type { Curve, Figure } from "../support/figure.js";
import { groupBy, range } from "../support/lists.js";
import { short } from "../support/numbers.js";
import { estimate } from "../support/statistics.js";
import type { Row } from "./findings.js";
import type { StudySettings } from "./forms.js";
import { densitiesOf, type Study, startAt, type Task } from "./study.js";

type Settings = StudySettings<"relax">;
type RelaxTask = Task & { method: Method };
type Curves = Record<(typeof OBSERVABLES)[number], (number | null)[]>;
type Run = RelaxTask & { result: Curves };

const OBSERVABLES = ["phi6", "msd", "phi6Voronoi"] as const;
const SIGNIFICANCE = 0.01;
/** With fewer runs of each method there are too few ways to deal them out for p to fall below the significance. */
const FEWEST_SAMPLES = 5;

/** 1, 2 and 5 times each power of ten from 0.1 sweeps, then the final time. */
function timesOf({ sweeps }: Settings): number[] {
  const marks = range(32).flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${power - 1}`)));
  return [...marks.filter((time) => time < sweeps), sweeps];
}

function rowsOf(settings: Settings, runs: Run[]): Row[] {
  const { density, method } = runs[0];
  return timesOf(settings).map((sweeps, k) => {
    // D₀ = σ_s²/8 a sweep.
    const row: Row = { density, method, sweeps, brownian: (sweeps * settings.step ** 2) / 8, samples: runs.length };
    for (const name of OBSERVABLES) {
      const values = runs.flatMap(({ result }) => result[name][k] ?? []);
      const { mean = null, error = null } = values.length > 0 ? estimate(values) : {};
      Object.assign(row, { [name]: mean, [`${name}Error`]: error });
    }
    return row;
  });
}

function figuresOf(settings: Settings, ensembles: Row[][]): Figure[] {
  const densities = densitiesOf(settings);
  const curve = (rows: Row[], name: string, label: string, dots: boolean): Curve => ({
    label: `ρ = ${short(rows[0].density as number, 6)}, ${label}`,
    colour: densities.indexOf(rows[0].density as number),
    style: dots ? "rings" : "line",
    points: rows.map((row) => ({
      x: row[settings.time] as number,
      y: row[name] as number | null,
      error: row[`${name}Error`] as number | null,
    })),
  });
  const byMethod = (name: string): Curve[] =>
    ensembles.map((rows) => curve(rows, name, METHOD_NAMES[rows[0].method as Method], rows[0].method === "rfmc"));
  const byBonds = ensembles
    .filter(([{ method }]) => method === (settings.method ?? "rfmc"))
    .flatMap((rows) => [curve(rows, "phi6", "cutoff", false), curve(rows, "phi6Voronoi", "Voronoi", true)]);
  const x = { label: settings.time === "sweeps" ? "time (sweeps)" : "time (σ²/D₀)", log: true };
  return [
    { name: "relax-phi6", title: "Relaxation of the bond order", x, y: { label: "φ6" }, curves: byMethod("phi6") },
    { name: "relax-msd", title: "Displacement", x, y: { label: "MSD (radii²)", log: true }, curves: byMethod("msd") },
    { name: "relax-voronoi", title: "Cutoff and Voronoi bonds", x, y: { label: "φ6" }, curves: byBonds },
  ];
}

/** The p-value for both methods having one law of φ6(t) and MSD(t), at all densities together. */
function agreement(runs: Run[], seed: number): number {
  const curves = (some: Run[], wanted: Method): number[][] =>
    some.filter(({ method }) => method === wanted).map(({ result }) => [...result.phi6, ...result.msd].map(Number));
  const comparisons = [...groupBy(runs, ({ density }) => density).values()].map(
    (some): Comparison => [curves(some, "rfmc"), curves(some, "metropolis")],
  );
  return permutationTest(comparisons, randomStream(seed, "studies"));
}

export const relax: Study<"relax", RelaxTask, Curves> = {
  // Sample by sample, so that every curve appears early and then sharpens.
  tasks(settings) {
    const densities = densitiesOf(settings);
    const methods: Method[] = settings.method ? [settings.method] : ["rfmc", "metropolis"];
    return range(settings.samples).flatMap((sample) =>
      methods.flatMap((method) =>
        densities.map((density) => ({ id: `${density}-${method}-${sample}`, density, method })),
      ),
    );
  },

  run(settings, { density, method }, context) {
    const simulation = new Simulation({ ...startAt(settings, density), method, sampler: settings.sampler, ...context });
    const curves: Curves = { phi6: [], msd: [], phi6Voronoi: [] };
    for (const sweeps of timesOf(settings)) {
      simulation.advanceTo(sweepsToTrials(sweeps, simulation.n));
      const configuration = simulation.configuration();
      curves.phi6.push(phi6(configuration));
      curves.phi6Voronoi.push(phi6Voronoi(configuration));
      curves.msd.push(msd(simulation.displacements()));
    }
    return curves;
  },

  conclude(settings, done, complete) {
    const ensembles = [...groupBy(done, ({ density, method }) => `${density} ${method}`).values()]
      .sort(([a], [b]) => a.density - b.density)
      .map((runs) => rowsOf(settings, runs));
    const rows = ensembles.flat();
    const compared = complete && !settings.method;
    const p = compared && settings.samples >= FEWEST_SAMPLES ? agreement(done, settings.seed) : null;
    const gaps = rows.flatMap((row) => (row.phi6 === null ? [] : Math.abs(Number(row.phi6) - Number(row.phi6Voronoi))));
    const voronoiGap = gaps.length > 0 ? Math.max(...gaps) : null;

    const statements: string[] = [];
    if (p !== null) {
      const verdict = p > SIGNIFICANCE ? "agree" : "DIFFER";
      statements.push(
        `The methods ${verdict} at the 1% level: p = ${short(p, 2)} in a permutation test that deals out whole runs, on φ6 and the MSD at all times.`,
      );
    } else if (compared) statements.push(`Testing whether the methods agree takes ${FEWEST_SAMPLES} samples or more.`);
    if (voronoiGap !== null) statements.push(`The cutoff and Voronoi φ6 differ by ${short(voronoiGap, 2)} at most.`);
    const values = { n: diskCount(settings), agree: p === null ? null : p > SIGNIFICANCE, p, voronoiGap };
    return { values, statements, rows, figures: figuresOf(settings, ensembles) };
  },
};
