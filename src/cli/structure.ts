import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { encode as encodePng } from "fast-png";
import type { AreaDistribution } from "../analysis/structure/area-histogram.js";
import {
  type Correlations,
  type Frames,
  meanAreaDistribution,
  meanCorrelations,
  meanStructureFactor,
} from "../analysis/structure/average.js";
import * as figures from "../analysis/structure/figures.js";
import type { StructureFactor } from "../analysis/structure/structure-factor.js";
import type { Trajectory } from "../formats/index.js";
import { dynamicsSchema } from "../simulation/settings.js";
import { writeAtomically } from "../support/atomic-file.js";
import { figureToCsv } from "../support/csv.js";
import { InputError } from "../support/errors.js";
import { figureToSvg } from "../support/figure-svg.js";
import { attempting } from "../support/file-errors.js";
import { short } from "../support/numbers.js";
import { validated, whole } from "../support/validation.js";
import { BOX_OPTION, type FileFlags, fileOptions, openFile, tell } from "./file.js";
import { JSON_OPTION, number } from "./options.js";
import { table } from "./table.js";

interface Flags extends FileFlags {
  from?: number;
  every?: number;
  cutoff?: number;
  kCutoff?: number;
  bins?: number;
  step?: number;
  out?: string;
  force?: boolean;
  json?: boolean;
}

interface Structure extends Correlations {
  frames: number[];
  step: number;
  structureFactor: StructureFactor;
  freeAreas: AreaDistribution | null;
}

const UNIT = "file units";

function chosenFrames(trajectory: Trajectory, { frame, from, every }: Flags): number[] {
  if (frame !== undefined && (from ?? every) !== undefined)
    throw new InputError("Give --frame for one frame, or --from and --every for an average, not both.");
  const stride = validated(whole("--every", 1), every ?? 1);
  const given = frame ?? from ?? (every === undefined ? -1 : 0);
  tell(trajectory.read(given).notices);
  const first = given < 0 ? trajectory.frames + given : given;
  const length = frame === undefined ? Math.ceil((trajectory.frames - first) / stride) : 1;
  return Array.from({ length }, (_, k) => first + k * stride);
}

/** Disks that can't be simulated, such as those that overlap, still have the other measures. */
function areasIfAny(frames: Frames, options: { step: number; bins?: number }): AreaDistribution | null {
  try {
    return meanAreaDistribution(frames, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    tell([`The free areas are left out. ${error.message}`]);
    return null;
  }
}

function measure(path: string, flags: Flags): Structure {
  const { cutoff, kCutoff, bins } = flags;
  const step = validated(dynamicsSchema.shape.step, flags.step);
  const trajectory = openFile(path, flags);
  try {
    const chosen = chosenFrames(trajectory, flags);
    const frames: Frames = function* () {
      for (const index of chosen) yield trajectory.read(index).configuration;
    };
    return {
      frames: chosen,
      step,
      ...meanCorrelations(frames, { cutoff, bins }),
      structureFactor: meanStructureFactor(frames, { cutoff: kCutoff, bins }),
      freeAreas: areasIfAny(frames, { step, bins }),
    };
  } finally {
    trajectory.close();
  }
}

function scaleText(factor: StructureFactor): string {
  const [low, high] = figures.colourDecades(factor);
  return `kx and ky within ±${short(factor.cutoff, 4)}; S from 1e${low} (black) to 1e${high} (yellow), logarithmic`;
}

function pngOf(factor: StructureFactor): Uint8Array {
  const [data, side] = [figures.colourPicture(factor), factor.pixels];
  return encodePng({ data, width: side, height: side, text: { Description: scaleText(factor) } });
}

function filesOf(result: Structure): Record<string, string | Uint8Array> {
  const { correlations, longRangeOrientation, structureFactor: factor, freeAreas } = result;
  const curves = [
    figures.pairFigure(correlations, UNIT),
    figures.orientationFigure(correlations, UNIT),
    figures.longRangeFigure(longRangeOrientation, UNIT),
    figures.radialFigure(factor, UNIT),
    ...(freeAreas ? [figures.areaFigure(freeAreas)] : []),
  ];
  return {
    ...Object.fromEntries(curves.map((figure) => [`${figure.name}.csv`, figureToCsv(figure)])),
    ...Object.fromEntries(curves.map((figure) => [`${figure.name}.svg`, String(figureToSvg(figure))])),
    "structure-factor.csv": figures.pictureToCsv(factor),
    "structure-factor.png": pngOf(factor),
  };
}

function longRangeText({ r, g6, edges }: Structure["longRangeOrientation"]): string {
  const last = g6.findLastIndex((value) => !Number.isNaN(value));
  if (last < 0) return "nothing within half the box";
  return `${short(g6[last], 3)} at r = ${short(r[last], 4)}; half the box is ${short(edges[r.length], 4)}`;
}

function summary(result: Structure): string[][] {
  const { frames, step, correlations, longRangeOrientation, structureFactor, freeAreas } = result;
  const { r, g, g6 } = correlations;
  const highest = g.indexOf(g.reduce((a, b) => Math.max(a, b)));
  const far = g6.findLastIndex((value) => !Number.isNaN(value));
  const { peak } = structureFactor;
  const none = "nothing within the cutoff";
  return [
    ["Frames", frames.length === 1 ? `${frames[0]}` : `the mean of ${frames.length}, ${frames[0]} to ${frames.at(-1)}`],
    ["g(r)", far < 0 ? none : `highest ${short(g[highest], 4)} at r = ${short(r[highest], 4)}`],
    ["g6(r)", far < 0 ? none : [highest, far].map((k) => `${short(g6[k], 3)} at r = ${short(r[k], 4)}`).join(", ")],
    ["g6(r), far", longRangeText(longRangeOrientation)],
    ["S(k)", peak ? `highest ${short(peak.s, 4)} at |k| = ${short(Math.hypot(peak.kx, peak.ky), 4)}` : none],
    ["Free area", freeAreas ? `mean ${short(freeAreas.mean, 4)} of the trial circle, at step ${step}` : "left out"],
  ];
}

function structure(path: string, flags: Flags): void {
  const { out, force, json } = flags;
  if (
    out !== undefined &&
    !force &&
    attempting(`write to ${out}`, () => existsSync(out) && readdirSync(out).length > 0)
  )
    throw new InputError(`${out} is not empty. Name a new folder, or add --force to replace files in it.`, "out");
  const result = measure(path, flags);
  const rows = summary(result);
  if (out !== undefined) {
    attempting(`write to ${out}`, () => {
      mkdirSync(out, { recursive: true });
      for (const [name, contents] of Object.entries(filesOf(result))) writeAtomically(join(out, name), contents);
    });
    rows.push(["Picture", scaleText(result.structureFactor)], ["Saved in", out]);
  }
  const plain = (key: string, value: unknown): unknown =>
    key === "picture" || key === "pixels" ? undefined : value instanceof Float64Array ? [...value] : value;
  console.log(json ? JSON.stringify(result, plain) : table(rows));
}

export function structureCommand(program: Command): void {
  fileOptions(program.command("structure").description("measure g(r), g6(r), S(k) and the free areas in a file"))
    .argument("<file>", "GSD, XYZ, a LAMMPS dump, columns or CSV")
    .option(...BOX_OPTION)
    .option("--from <index>", "average over the frames from this one on", number)
    .option("--every <count>", "average over every so many frames", number)
    .option(
      "--cutoff <r>",
      "of the pair sums g and g6, in the file's units (default: 10 mean spacings, at most half the box)",
      number,
    )
    .option("--k-cutoff <k>", "of S (default: 15 over the mean spacing)", number)
    .option("--bins <count>", "of each curve but the long-range g6 (default: 200, and 50 for the free areas)", number)
    .option("--step <σ_s>", "of the free areas, in mean radii (default: 0.15)", number)
    .option("--out <folder>", "save CSV files, SVG figures and S(k) as a PNG")
    .option("--force", "write into a folder that is not empty")
    .option(...JSON_OPTION)
    .action(structure);
}
