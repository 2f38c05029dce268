// The lanes of the race, which start, play and pause together.

import { computed } from "@preact/signals";
import { useState } from "preact/hooks";
import { displacementRange } from "../../analysis/disk-quantities.js";
import { RACE_LANES, type RaceLane } from "../../protocol/lane.js";
import { stopAll, usePolling } from "../hooks.js";
import { LaneMirror } from "../lane.js";
import { report } from "../notices.js";
import { acceptanceOf, type CostEstimate, costOf, FRESH_WINDOW, isRelaxed, type Reading, slide } from "./speed-up.js";

export const lanes = {
  metropolis: new LaneMirror("metropolis"),
  rfmc: new LaneMirror("rfmc"),
  thinning: new LaneMirror("thinning"),
};

/** Few enough disks to be seen one by one, and for Metropolis to relax them; enough for a smooth φ6(t). */
const LATTICE = "24x40";
const READING_MILLISECONDS = 500;

let top = 1;
/** The top of the colour scale that all lanes share. It falls only by half or more, or it would flicker between two marks. */
export const farthest = computed(() => {
  const moved = RACE_LANES.map((method) => lanes[method].picture.value).filter((picture) => picture?.accepted);
  const tops = moved.flatMap((picture) => (picture?.values ? displacementRange(picture.values.ofDisks)[1] : []));
  const needed = tops.length > 0 ? Math.max(...tops) : 1;
  if (needed > top || needed <= top / 2) top = needed;
  return top;
});

export async function startRace(epsilon: number): Promise<void> {
  const pace = { playing: true, speed: null };
  const starts = RACE_LANES.map((method) => lanes[method].start({ lattice: LATTICE, epsilon, method }, pace));
  await Promise.all(starts).catch(report);
}

export function setPlaying(playing: boolean): void {
  for (const method of RACE_LANES) lanes[method].setPace({ playing, speed: null });
}

/** Follows the lanes until the function that it returns is called. */
export function followRace(): () => void {
  return stopAll(...RACE_LANES.map((method) => lanes[method].follow()));
}

export interface Measurement {
  cost?: CostEstimate;
  acceptance?: number;
  relaxed: boolean;
}

/** A lane's recent cost. It is unknown unless the lane is running at this ε. */
export function useMeasurement(method: RaceLane, epsilon: number): Measurement {
  const lane = lanes[method];
  const [kept, setKept] = useState<{ run?: string; window: readonly Reading[] }>({ window: FRESH_WINDOW });
  usePolling(() => {
    const [run, status] = [lane.system.peek()?.run, lane.status.peek()];
    if (status) setKept((last) => ({ run, window: slide(last.run === run ? last.window : FRESH_WINDOW, status) }));
  }, READING_MILLISECONDS);
  const system = lane.system.value;
  const current = lane.phase.value.state === "ready" && system?.settings.epsilon === epsilon && system.run === kept.run;
  if (!current) return { relaxed: false };
  const { window } = kept;
  return { cost: costOf(window), acceptance: acceptanceOf(window, system.n), relaxed: isRelaxed(window, system.n) };
}
