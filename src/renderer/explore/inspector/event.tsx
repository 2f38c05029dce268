import type { JSX } from "preact";
import { typeset } from "../../../support/numbers.js";
import { useThrottled } from "../../hooks.js";
import type { LaneMirror } from "../../lane.js";
import "../../style/inspector.css";

/** A long step refreshes dozens of disks, which are then only counted. */
const MOST_LISTED = 12;

function refreshedText(neighbours: readonly number[]): string {
  if (neighbours.length === 0) return "no neighbours refreshed";
  const list = neighbours.length <= MOST_LISTED ? `: ${neighbours.toSorted((a, b) => a - b).join(", ")}` : "";
  return `${neighbours.length} ${neighbours.length === 1 ? "neighbour" : "neighbours"} refreshed${list}`;
}

/** The latest move in one line, if it was made singly. */
export function EventNote({ lane }: { lane: LaneMirror }): JSX.Element | null {
  const event = useThrottled(lane.event, 120);
  if (!event) return null;
  const { waitingTrials, disk, refreshed } = event;
  const neighbours = refreshedText(refreshed.filter((other) => other !== disk));
  return (
    <p class="event-note" data-testid="event" title={neighbours}>
      Waited <b>{typeset(waitingTrials)}</b> {waitingTrials === 1 ? "trial" : "trials"} · moved disk <b>{disk}</b> ·{" "}
      {neighbours}
    </p>
  );
}
