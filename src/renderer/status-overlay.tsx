import type { JSX } from "preact";
import type { LaneMirror } from "./lane.js";

interface OverlayProps {
  lane: LaneMirror;
  onRestart(): void;
  onCancel?(): void;
  /** Offered in place of a start that would fail again. */
  instead?: { label: string; start(): void };
}

/** Covers a stage while its lane is being set up, or has failed. */
export function StatusOverlay({ lane, onRestart, onCancel, instead }: OverlayProps): JSX.Element | null {
  const phase = lane.phase.value;
  if (phase.state === "preparing") {
    return (
      <div class="card status-overlay preparing" role="status">
        {phase.task}…
        <progress value={phase.share} aria-label="Set-up" />
        {onCancel && phase.cancellable && (
          <button type="button" onClick={onCancel}>
            Cancel
          </button>
        )}
      </div>
    );
  }
  if (phase.state !== "failed") return null;
  const { label, start } = (phase.refused && instead) || { label: "Start again", start: onRestart };
  return (
    <div class="card status-overlay" role="alert">
      <h2>{phase.refused ? "The simulation can't start" : "The simulation has stopped"}</h2>
      <p>{phase.message}</p>
      <button type="button" class="primary" onClick={start}>
        {label}
      </button>
    </div>
  );
}
