import { join } from "node:path";
import type { HandlersOf } from "../../../protocol/api.js";
import type { FILE_REQUESTS } from "../../../protocol/requests/files.js";
import { FILES } from "../../../runs/folder.js";
import type { Explorer } from "../explorer.js";
import type { Lane } from "../lane/lane.js";
import type { ViewedFile } from "../open-file.js";
import type { SavedRuns } from "../saved-runs.js";

export function fileHandlers(
  file: ViewedFile,
  savedRuns: SavedRuns,
  explorer: Explorer,
  lane: Lane,
): HandlersOf<typeof FILE_REQUESTS> {
  return {
    openTrajectory: ({ name }) => file.copy(`${name}.gsd`, join(savedRuns.pathOf(name), FILES.trajectory)),
    fileFrame: (frame) => file.view(frame),
    startFromFrame: async ({ frame, settings, pace, units }) => {
      await explorer.start(settings, pace, await file.disks(frame, units));
      return settings;
    },
    export: async ({ format, frame, ...choices }) =>
      frame ? file.exportFrames(format, frame, choices) : file.exportSnapshot(format, await lane.ask("snapshot")),
  };
}
