import { join } from "node:path";
import type { HandlersOf } from "../../../protocol/api.js";
import type { FILE_REQUESTS } from "../../../protocol/requests/files.js";
import { FILES } from "../../../runs/folder.js";
import type { Explorer } from "../explorer.js";
import type { Exports } from "../exports.js";
import type { Lane } from "../lane/lane.js";
import type { OpenFiles } from "../open-files.js";
import type { SavedRuns } from "../saved-runs.js";

export function fileHandlers(
  files: OpenFiles,
  exports: Exports,
  savedRuns: SavedRuns,
  explorer: Explorer,
  lane: Lane,
): HandlersOf<typeof FILE_REQUESTS> {
  return {
    newFile: ({ name }, page) => files.create(page, name),
    copyTrajectory: ({ file, name }) => files.get(file).copy(join(savedRuns.pathOf(name), FILES.trajectory)),
    writeExample: ({ file }) => files.get(file).writeExample(),
    holdFile: (file, page) => files.hold(page, file ?? undefined),
    fileFrame: (look) => files.get(look.file).view(look),
    fileTimes: (frame) => files.get(frame.file).times(frame),
    startFromFrame: async ({ frame, settings, pace, units }) => {
      await explorer.start(settings, pace, await files.get(frame.file).disks(frame, units));
      return settings;
    },
    export: async ({ format, frame, run, ...choices }, page) => {
      if (frame) return exports.ofFrames(page, format, frame, choices);
      if (run !== undefined) lane.mustRun(run);
      return exports.ofSnapshot(page, format, await lane.ask("snapshot"));
    },
    newMovie: (_, page) => exports.begin(page),
    discardMovie: (id) => exports.discard(id),
  };
}
