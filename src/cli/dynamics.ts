import type { Command } from "commander";
import { dynamicsFigures } from "../analysis/paths/averages.js";
import { type Film, measureDynamics } from "../analysis/paths/dynamics.js";
import { readOptionsSchema } from "../formats/read-options.js";
import { type TimedTrajectory, unmended } from "../formats/trajectory.js";
import { framesAt } from "../formats/walk.js";
import { sweepsLabel } from "../simulation/method-labels.js";
import { toCsv } from "../support/csv.js";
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

function filmOf(trajectory: TimedTrajectory): Film {
  return {
    ...trajectory,
    framesAt: (indices) => framesAt(trajectory, indices),
    visitAll: (indices, visit) => eachFrame(unmended(trajectory), indices, visit),
  };
}

async function dynamics(path: string, flags: Flags): Promise<void> {
  refuseUsedFolder(flags);
  const result = await withFile(path, flags, (trajectory) =>
    measureDynamics(filmOf(trajectory), chosenFrames(trajectory, flags, "all"), flags.wavenumber),
  );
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
