import type { HandlersOf } from "../../../protocol/api.js";
import type { RUN_REQUESTS } from "../../../protocol/requests/runs.js";
import type { Explorer } from "../explorer.js";
import type { SavedRuns } from "../saved-runs.js";

export function runHandlers(savedRuns: SavedRuns, explorer: Explorer): HandlersOf<typeof RUN_REQUESTS> {
  return {
    runs: () => explorer.runs(),
    saveRun: ({ run }) => explorer.save(run),
    nameRun: ({ name, run, title }) => explorer.setTitle(title, name, run),
    recordRun: ({ run, frames }) => explorer.record(frames, run),
    resumeRun: ({ name, pace, previous }) => explorer.resume(name, pace, previous),
    dismissCrash: ({ name }) => savedRuns.dismissCrash(name),
    deleteRun: ({ name }) => savedRuns.delete(name),
  };
}
