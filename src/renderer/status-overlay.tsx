import type { JSX } from "preact";
import type { LaneMirror } from "./lane.js";

/** Covers a stage while its lane is being set up, or has failed. */
export function StatusOverlay({ lane, onRestart }: { lane: LaneMirror; onRestart(): void }): JSX.Element | null {
  const phase = lane.phase.value;
  if (phase.state === "preparing") {
    return (
      <div class="card status-overlay preparing" role="status">
        {phase.task}…
        <progress value={phase.share} aria-label="Set-up" />
      </div>
    );
  }
  if (phase.state !== "failed") return null;
  return (
    <div class="card status-overlay" role="alert">
      <h2>The simulation has stopped</h2>
      <p>{phase.message}</p>
      <button type="button" class="primary" onClick={onRestart}>
        Start again
      </button>
    </div>
  );
}
