// Reads and converts a user's file, which can take long, away from the server's thread.
import { dirname } from "node:path";
import { measureDisks } from "../../analysis/per-disk.js";
import type { Frame } from "../../formats/complete.js";
import type { Snapshot } from "../../formats/snapshot.js";
import { openTrajectory, type TimedTrajectory } from "../../formats/trajectory.js";
import { FrameNotices, framesAt, type NumberedFrame } from "../../formats/walk.js";
import { createWriter, withColumns } from "../../formats/writers.js";
import {
  type ExportFormat,
  type FileTimes,
  type FrameLook,
  type FrameRequest,
  type FrameView,
  readOptionsOf,
} from "../../protocol/files.js";
import { provenanceOf, type Units } from "../../runs/provenance.js";
import { Draft } from "../../support/atomic-file.js";
import { unlessRefused } from "../../support/errors.js";
import { attempting } from "../../support/file-errors.js";
import { range } from "../../support/lists.js";
import { serveParent } from "../../support/thread.js";
import { exampleFrames } from "./example.js";
import { timesOf } from "./file-times.js";
import { describeFrame, describeRadii, systemOf } from "./file-view.js";
import type { FromFile } from "./lane/messages.js";
import { buildPicture } from "./picture/build-picture.js";

export interface Wanted extends FrameRequest {
  path: string;
  name: string;
}

interface Export {
  path: string;
  format: ExportFormat;
}

export type ExportChoices = { whole?: boolean; perDisk?: boolean };

let opened: { key: string; trajectory: TimedTrajectory } | undefined;

const keyOf = ({ file, typed }: Wanted): string => JSON.stringify([file, typed]);

/** Opening a text file reads all of it, so the latest stays open. */
function trajectoryOf(wanted: Wanted): TimedTrajectory {
  const key = keyOf(wanted);
  if (opened?.key !== key) {
    const trajectory = openTrajectory(wanted.path, readOptionsOf(wanted));
    opened?.trajectory.close();
    opened = { key, trajectory };
  }
  return opened.trajectory;
}

const indexOf = (wanted: Wanted): number =>
  wanted.index < 0 ? trajectoryOf(wanted).frames + wanted.index : wanted.index;

interface Shown extends ReturnType<typeof systemOf> {
  frame: Frame;
  description?: ReturnType<typeof describeFrame>;
}

/** The latest, which is looked at again whenever the camera moves. */
let shown: Shown | undefined;

function frameOf(wanted: Wanted): Shown {
  const index = indexOf(wanted);
  const run = `${keyOf(wanted)} ${index}`;
  if (shown?.system.run === run) return shown;
  const frame = trajectoryOf(wanted).read(index);
  shown = { frame, ...systemOf(frame, run, wanted.file) };
  return shown;
}

function viewAt(wanted: Wanted & FrameLook): FrameView {
  const [{ format, frames, notices }, index, found] = [trajectoryOf(wanted), indexOf(wanted), frameOf(wanted)];
  const { frame, system, positions, forCells } = found;
  if (!wanted.bare) found.description ??= describeFrame(frame);
  const { facts = [], notices: remarks = [] } = (!wanted.bare && found.description) || {};
  return {
    name: wanted.name,
    format,
    frames,
    index,
    types: frame.types?.names.slice(0, 100),
    givenRadii: wanted.typed?.radius && describeRadii(frame),
    facts,
    notices: [...notices, ...frame.notices, ...remarks],
    system: wanted.have === system.run ? { ...system, radii: new Float32Array() } : system,
    picture: buildPicture({
      system: { ...system, ...forCells },
      whole: { accepted: index, sweeps: frame.sweeps, positions },
      look: wanted,
    }),
  };
}

/** A file opens at its last frame. If that can't be read, it mustn't bar the way to the others. */
function view(wanted: Wanted & FrameLook): FrameView {
  const { frames } = trajectoryOf(wanted);
  return unlessRefused(
    () => viewAt(wanted),
    (refusal) => {
      if (wanted.index >= 0) throw refusal;
      for (const index of [frames - 2, frames >> 1, 0]) {
        const other =
          index >= 0 &&
          unlessRefused(
            () => viewAt({ ...wanted, index }),
            () => undefined,
          );
        if (other) return { ...other, notices: [`The last frame can't be read. ${refusal.message}`, ...other.notices] };
      }
      throw refusal;
    },
  );
}

/** A failure leaves no part of the file. Returns what the format couldn't hold. */
function write({ path, format }: Export, snapshots: Iterable<Snapshot>): readonly string[] {
  const draft = new Draft(path);
  const writeAll = (): readonly string[] => {
    const writer = createWriter(draft.path, format);
    try {
      for (const snapshot of snapshots) writer.write(snapshot);
    } finally {
      writer.close();
    }
    draft.commit();
    return writer.notices;
  };
  try {
    return attempting(`prepare the export in ${dirname(path)}`, writeAll, "Nothing was exported.");
  } finally {
    draft.discard();
  }
}

function* measured(frames: Iterable<NumberedFrame>, notices: FrameNotices): Generator<Snapshot> {
  for (const frame of frames) {
    const found = measureDisks(frame.configuration);
    notices.add(found.notices, frame.index);
    yield withColumns(frame, found.columns);
  }
}

const api = {
  view,
  times: (wanted: Wanted): FileTimes => timesOf(trajectoryOf(wanted)),
  disks(wanted: Wanted, units?: Units): FromFile {
    const frame = trajectoryOf(wanted).read(wanted.index);
    return {
      file: wanted.name,
      frame: indexOf(wanted),
      configuration: frame.configuration,
      provenance: provenanceOf(frame, units),
    };
  },
  writeFrames(to: Export, wanted: Wanted, { whole, perDisk }: ExportChoices): readonly string[] {
    const [trajectory, notices] = [trajectoryOf(wanted), new FrameNotices()];
    const frames = framesAt(trajectory, whole ? range(trajectory.frames) : [indexOf(wanted)], notices);
    const lost = write(to, perDisk ? measured(frames, notices) : frames);
    return [...notices.texts, ...lost];
  },
  writeExample: (path: string): readonly string[] => write({ path, format: "gsd" }, exampleFrames()),
  writeSnapshot: (to: Export, snapshot: Snapshot): readonly string[] => write(to, [snapshot]),
};
export type FileApi = typeof api;
serveParent(api);
