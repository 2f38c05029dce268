// Reads and converts a user's file, which can take long, away from the server's thread.
import { describeConfiguration } from "../../analysis/describe.js";
import { createWriter, openTrajectory, type Trajectory } from "../../formats/index.js";
import type { Snapshot } from "../../formats/snapshot.js";
import { answer, type Call } from "../../protocol/calls.js";
import type { ExportFormat, FrameRequest, FrameView } from "../../protocol/files.js";
import { toFractions } from "../../protocol/picture.js";
import { parseSides } from "../../simulation/geometry/box.js";
import { inUnitsOf } from "../../simulation/geometry/configuration.js";
import { describeOverlap } from "../../simulation/geometry/overlap.js";
import { settingsSchema } from "../../simulation/settings.js";
import { typeset } from "../../support/numbers.js";
import type { FromFile } from "./lane/messages.js";

export interface Wanted extends FrameRequest {
  path: string;
  name: string;
}

interface Export {
  path: string;
  format: ExportFormat;
}

let opened: { key: string; trajectory: Trajectory } | undefined;

/** Opening a text file reads all of it, so the latest stays open. */
function trajectoryOf({ path, radius, box }: Wanted): Trajectory {
  const key = JSON.stringify([path, radius, box]);
  if (opened?.key !== key) {
    const options = {
      radius: radius ? Number(radius.replace(",", ".")) : undefined,
      box: box ? parseSides(box) : undefined,
    };
    const trajectory = openTrajectory(path, options);
    opened?.trajectory.close();
    opened = { key, trajectory };
  }
  return opened.trajectory;
}

const indexOf = (wanted: Wanted): number =>
  wanted.index < 0 ? trajectoryOf(wanted).frames + wanted.index : wanted.index;

function view(wanted: Wanted): FrameView {
  const trajectory = trajectoryOf(wanted);
  const [{ format, frames }, index] = [trajectory, indexOf(wanted)];
  const { configuration, notices, sweeps } = trajectory.read(index);
  const { n, packingFraction, phi6, phi6Voronoi, defects, minGap, radius, worstOverlap } =
    describeConfiguration(configuration);
  const scaled = inUnitsOf(configuration, radius.mean);
  const facts = {
    Disks: n,
    Sweeps: sweeps,
    η: packingFraction,
    φ6: phi6,
    "φ6, Voronoi": phi6Voronoi,
    Defects: defects,
    "Smallest gap": minGap,
  };
  const run = JSON.stringify(wanted);
  return {
    name: wanted.name,
    format,
    frames,
    index,
    facts: Object.entries(facts).flatMap(([label, value]) => (value === undefined ? [] : [[label, typeset(value)]])),
    notices: [
      ...trajectory.notices,
      ...notices,
      ...(worstOverlap ? [describeOverlap(configuration, worstOverlap)] : []),
    ],
    system: {
      run,
      settings: settingsSchema.parse({}),
      n,
      box: scaled.box,
      radii: new Float32Array(scaled.radii),
      packingFraction,
    },
    picture: { accepted: index, positions: toFractions(scaled) },
  };
}

function write({ path, format }: Export, count: number, snapshotAt: (k: number) => Snapshot): void {
  const writer = createWriter(path, format);
  try {
    for (let k = 0; k < count; k++) writer.write(snapshotAt(k));
  } finally {
    writer.close();
  }
}

const api = {
  view,
  disks: (wanted: Wanted): FromFile => ({
    file: wanted.name,
    frame: indexOf(wanted),
    configuration: trajectoryOf(wanted).read(wanted.index).configuration,
  }),
  writeFrames({ to, wanted, whole }: { to: Export; wanted: Wanted; whole: boolean }): void {
    const trajectory = trajectoryOf(wanted);
    write(to, whole ? trajectory.frames : 1, (k) => trajectory.read(whole ? k : wanted.index));
  },
  writeSnapshot: ({ to, snapshot }: { to: Export; snapshot: Snapshot }): void => write(to, 1, () => snapshot),
};
export type FileApi = typeof api;

export default (call: Call): ReturnType<typeof answer> => answer(api, call);
