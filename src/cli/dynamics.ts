import type { Command } from "commander";
import { dynamicsFigures, LagAverages, type TrajectoryDynamics } from "../analysis/paths/averages.js";
import { readOptionsSchema } from "../formats/read-options.js";
import { type Timeline, timelineOf } from "../formats/timeline.js";
import type { TimedTrajectory } from "../formats/trajectory.js";
import { framesAt } from "../formats/walk.js";
import { radiusRange } from "../geometry/configuration.js";
import { DEFAULT_WAVENUMBER } from "../geometry/displacements.js";
import { sweepsLabel, UNPHYSICAL_TIME } from "../simulation/method-labels.js";
import { toCsv } from "../support/csv.js";
import { InputError } from "../support/errors.js";
import { figureToSvg } from "../support/figure-svg.js";
import { short } from "../support/numbers.js";
import { type Given, option } from "../support/option.js";
import { between } from "../support/validation.js";
import { eachFrame } from "./each-frame.js";
import { chosenFrames, FILE_ARGUMENT, RANGE, tell, withFile } from "./file.js";
import { addFlags, json } from "./options.js";
import { outFlags, refuseUsedFolder, saveFiles } from "./out-folder.js";
import { table } from "./table.js";

const FLAGS = {
  ...readOptionsSchema.shape,
  ...RANGE,
  wavenumber: option(between("The wavenumber", 0, 1e30), {
    help: "of the scattering function, in the file's units",
    value: "k",
    unset: "π over the mean radius",
  }).optional(),
  ...outFlags("save the rows as CSV, and their plots as SVG"),
  json,
};
type Flags = Given<typeof FLAGS>;

interface Result extends TrajectoryDynamics {
  format: string;
  frames: number;
  timeUnit: Timeline["unit"];
  physicalTime?: false;
  wavenumber: number;
  unwrapping: keyof typeof UNWRAPPING;
}

const UNWRAPPING = {
  file: "as the file has them",
  nearest: "unwrapped by the nearest image",
  none: "in a field of view",
};
const ORIGINS = {
  even: "at even times",
  repeating: "in a pattern that repeats",
  uneven: "at uneven times",
};
const BY_ORDER = "The table has no ids, so a disk is taken to keep its place among the rows of a frame.";

const emptyEnds = (count: number): string =>
  `Frames without disks at the start or the end are left out: ${count} of them.`;

async function measure(trajectory: TimedTrajectory, path: string, flags: Flags): Promise<Result> {
  const chosen = chosenFrames(trajectory, flags, "all");
  const [[first], [last]] = [chosen, chosen.toReversed()].map((indices) => framesAt(trajectory, indices));
  const inner = chosen.filter((index) => index >= first.index && index <= last.index);
  const timeline = timelineOf(trajectory, inner);
  if (timeline.frames.length < 2) throw new InputError(`Dynamics need two frames or more, and ${path} gives one.`);
  const { radii, open } = first.configuration;
  const wavenumber = flags.wavenumber ?? DEFAULT_WAVENUMBER / radiusRange(radii).mean;
  const averages = new LagAverages(timeline.times, radii.length, wavenumber);
  const places = new Map(timeline.frames.map((index, place) => [index, place]));
  const frames = await eachFrame(
    trajectory,
    timeline.frames,
    (frame) => void averages.add(frame, places.get(frame.index) ?? 0),
  );
  const { warnings, ...result } = averages.result;
  const physicalTime = first.physicalTime ?? last.physicalTime;
  return {
    format: trajectory.format,
    frames,
    timeUnit: timeline.unit,
    physicalTime,
    wavenumber,
    unwrapping: open ? "none" : last.wrapped ? "nearest" : "file",
    ...result,
    warnings: [
      ...(inner.length < chosen.length ? [emptyEnds(chosen.length - inner.length)] : []),
      ...timeline.warnings,
      ...warnings,
      ...(trajectory.format === "columns" && !first.ids ? [BY_ORDER] : []),
      ...(physicalTime === false ? [UNPHYSICAL_TIME] : []),
    ],
  };
}

async function dynamics(path: string, flags: Flags): Promise<void> {
  refuseUsedFolder(flags);
  const result = await withFile(path, flags, (trajectory) => measure(trajectory, path, flags));
  const { frames, spacing, timeUnit, physicalTime, unwrapping, rows, warnings } = result;
  const timeLabel = timeUnit === "sweeps" ? sweepsLabel(physicalTime) : timeUnit;
  const wavenumber = short(result.wavenumber);
  const summary = [
    ["Frames", `${frames}, ${ORIGINS[spacing]}`],
    ["Paths", `${UNWRAPPING[unwrapping]}, in the file's units`],
    ["Scattering", `at k = ${wavenumber}, without drift`],
  ];
  if (flags.out !== undefined) {
    const plots = dynamicsFigures(rows, timeLabel, wavenumber).map((figure) => [
      `${figure.name}.svg`,
      String(figureToSvg(figure)),
    ]);
    saveFiles(flags.out, { "dynamics.csv": toCsv(rows), ...Object.fromEntries(plots) }, path);
  }
  summary.push(["Plots", flags.out === undefined ? "add --out FOLDER to save them" : `in ${flags.out}`]);
  const cells = rows.map(({ lag, time, msd, msdNoDrift, msdCage, scattering, origins }) => [
    String(lag),
    short(time, 7),
    ...[msdNoDrift, msdCage, msd, scattering].map((value) => short(value)),
    String(origins),
  ]);
  const titles = ["lag", timeLabel, "MSD without drift", "cage-relative", "with drift", "scattering", "origins"];
  console.log(flags.json ? JSON.stringify(result) : `${table(summary)}\n\n${table([titles, ...cells])}`);
  tell(warnings);
}

export function dynamicsCommand(program: Command): void {
  addFlags(program.command("dynamics"), FLAGS)
    .description("measure the MSD and the scattering function of a trajectory")
    .argument("<file>", FILE_ARGUMENT)
    .action(dynamics);
}
