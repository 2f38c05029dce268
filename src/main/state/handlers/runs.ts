import type { HandlersOf } from "../../../protocol/api.js";
import type { RUN_REQUESTS } from "../../../protocol/requests/runs.js";
import type { Explorer } from "../explorer.js";
import type { SavedRuns } from "../saved-runs.js";

export function runHandlers(savedRuns: SavedRuns, explorer: Explorer): HandlersOf<typeof RUN_REQUESTS> {
  return {
    runs: () => explorer.runs(),
    saveRun: () => explorer.save(),
    nameRun: ({ name, title }) => explorer.setTitle(title, name),
    recordRun: ({ frames }) => explorer.record(frames),
    resumeRun: ({ name, pace, previous }) => explorer.resume(name, pace, previous),
    deleteRun: ({ name }) => savedRuns.delete(name),
  };
}
