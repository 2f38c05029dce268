// The paper's first result: survival-point areas against dart throwing.

import { COLOURS } from "../simulation/method-labels.js";
import { InputError } from "../support/errors.js";
import type { Figure, Point } from "../support/figure.js";
import { range } from "../support/lists.js";
import { short } from "../support/numbers.js";
import { estimate, mean, total } from "../support/statistics.js";
import { randomStream } from "../wasm/random.js";
import { shadowCentres, throwDarts } from "./darts.js";
import { densitiesOf, type Study, type Task } from "./study.js";

const GROUPS = 10;
const DISKS_PER_TASK = 50;
const BAND_POINTS = 20;

/** `share` is A_i/πσ_s² by the kernel, and `hits` are the free darts of each group. */
type Check = { share: number; hits: number[] };
type Row = {
  density: number;
  area: number;
  dartArea: number;
  dartError: number;
  ratio: number | null;
  z: number | null;
};

/** As even as they can be. */
function groupSizes(darts: number): number[] {
  return range(GROUPS).map((group) => Math.floor((darts + group) / GROUPS));
}

/** The binomial z-score. A disk that is wholly free, and that every dart finds so, tests nothing. */
export function dartZ(share: number, hits: number, darts: number): number | null {
  const [excess, variance] = [hits - darts * share, darts * share * (1 - share)];
  return variance < 1e-4 && Math.abs(excess) < 0.5 ? null : excess / Math.sqrt(Math.max(variance, 1e-4));
}

function rowOf(density: number, { share, hits }: Check, darts: number): Row {
  const dartArea = total(hits) / darts;
  const dartError = estimate(groupSizes(darts).map((size, group) => hits[group] / size)).error ?? 0;
  const ratio = dartArea > 0 ? share / dartArea : null;
  return { density, area: share, dartArea, dartError, ratio, z: dartZ(share, total(hits), darts) };
}

/** 1 ± the groups' relative error, as the root mean square over disks of about the same area. */
function errorBand(rows: Row[]): Point[] {
  const sorted = rows.filter(({ ratio }) => ratio !== null).sort((a, b) => a.area - b.area);
  const size = Math.ceil(sorted.length / BAND_POINTS);
  return range(Math.ceil(sorted.length / size) || 0).map((bin) => {
    const alike = sorted.slice(bin * size, (bin + 1) * size);
    const error = Math.sqrt(mean(alike.map(({ dartArea, dartError }) => (dartError / dartArea) ** 2)));
    return { x: mean(alike.map(({ area }) => area)), y: 1, error };
  });
}

function figureOf(rows: Row[]): Figure {
  const points = rows.map(({ area, ratio }) => ({ x: area, y: ratio }));
  return {
    name: "verify",
    title: "Survival points against darts",
    x: { label: "free area / trial circle" },
    y: { label: "survival points / darts" },
    curves: [
      { label: "each disk", points, colour: COLOURS.rfmc, style: "dots" },
      { label: "1 ± the error from 10 groups", points: errorBand(rows), colour: COLOURS.metropolis, style: "band" },
    ],
  };
}

export const verify: Study<"verify", Task & { disks: number }, Check[]> = {
  tasks(settings) {
    const only = "The darts are thrown among equal disks only.";
    if ((settings.mixture ?? "equal") !== "equal")
      throw new InputError(`${only} Leave out the mixture.`, "mixture", `${only} Choose Equal.`);
    return densitiesOf(settings).flatMap((density) =>
      range(Math.ceil(settings.count / DISKS_PER_TASK)).map((part) => ({
        id: `${density}-${part}`,
        density,
        disks: Math.min(DISKS_PER_TASK, settings.count - part * DISKS_PER_TASK),
      })),
    );
  },

  run(settings, { disks }, context) {
    const { step, darts, warmup } = settings;
    const simulation = context.start();
    simulation.advance(warmup);
    const { areas } = simulation.freeAreas();
    const centres = shadowCentres(simulation.configuration(), step);
    const random = randomStream(context.seed, "studies");
    return range(disks).map((k) => {
      const disk = Math.floor((k * simulation.n) / disks);
      const hits = groupSizes(darts).map((size) => throwDarts(centres[disk], step, size, random));
      return { share: areas[disk] / (Math.PI * step * step), hits };
    });
  },

  conclude({ darts }, done) {
    const rows = done.flatMap(({ density, result }) => result.map((check) => rowOf(density, check, darts)));
    const scores = rows.flatMap(({ z }) => (z === null ? [] : [Math.abs(z)]));
    const some = scores.length > 0;
    const rmsZ = some ? Math.sqrt(mean(scores.map((z) => z * z))) : null;
    const maxZ = some ? scores.reduce((a, b) => Math.max(a, b)) : null;
    const meanRatio = some ? total(rows.map(({ area }) => area)) / total(rows.map(({ dartArea }) => dartArea)) : null;
    const statements = [
      `Over ${rows.length} disks the darts differ from the survival points by an rms z of ${short(rmsZ, 3)}, and at most by ${short(maxZ, 3)}.`,
      `Exact areas give an rms z of 1 ± ${short(Math.sqrt(0.5 / scores.length), 1)}. The sums of the areas are in the ratio ${short(meanRatio, 7)}.`,
    ];
    const values = { count: rows.length, rmsZ, maxZ, meanRatio };
    return { values, statements: some ? statements : [], rows, figures: [figureOf(rows)] };
  },
};
