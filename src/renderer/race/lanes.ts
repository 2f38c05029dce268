// The two lanes of the race, which start, play and pause together.
import { useEffect, useState } from "preact/hooks";
import type { Rival } from "../../simulation/auto.js";
import { LaneMirror } from "../lane.js";
import { report } from "../notices.js";
import { costOf, type Estimate, FRESH_WINDOW, isRelaxed, type Reading, slide } from "./speed-up.js";

export const RIVALS = ["metropolis", "rfmc"] as const;
export const lanes = { metropolis: new LaneMirror("metropolis"), rfmc: new LaneMirror("rfmc") };

/** Few enough disks to be seen one by one, and for Metropolis to relax them; enough for a smooth φ6(t). */
const LATTICE = "48x56";
const READING_MILLISECONDS = 500;

export function startRace(epsilon: number): void {
  const pace = { playing: true, speed: null };
  Promise.all(RIVALS.map((method) => lanes[method].start({ lattice: LATTICE, epsilon, method }, pace))).catch(report);
}

export function setPlaying(playing: boolean): void {
  for (const method of RIVALS) lanes[method].setPace({ playing, speed: null });
}

let interrupted = false;

/** Follows both lanes until the function that it returns is called. That pauses them until they are joined again. */
export function joinRace(): () => void {
  const stops = RIVALS.map((method) => lanes[method].follow());
  if (interrupted) setPlaying(true);
  return () => {
    for (const stop of stops) stop();
    interrupted = RIVALS.some((method) => lanes[method].status.peek()?.playing ?? true);
    setPlaying(false);
  };
}

export interface Measurement {
  cost?: Estimate;
  relaxed: boolean;
}

/** A lane's recent cost. It is unknown unless the lane is running at this ε. */
export function useMeasurement(method: Rival, epsilon: number): Measurement {
  const lane = lanes[method];
  const [kept, setKept] = useState<{ run?: string; window: readonly Reading[] }>({ window: FRESH_WINDOW });
  useEffect(() => {
    const timer = setInterval(() => {
      const [run, status] = [lane.system.peek()?.run, lane.status.peek()];
      if (status) setKept((last) => ({ run, window: slide(last.run === run ? last.window : FRESH_WINDOW, status) }));
    }, READING_MILLISECONDS);
    return () => clearInterval(timer);
  }, [lane]);
  const system = lane.system.value;
  const current = lane.phase.value.state === "ready" && system?.settings.epsilon === epsilon && system.run === kept.run;
  return current ? { cost: costOf(kept.window), relaxed: isRelaxed(kept.window, system.n) } : { relaxed: false };
}
