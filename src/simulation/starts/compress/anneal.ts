import type { SoftDisks } from "./soft-disks.js";

const STEPS = 12_000;
const TIME_STEP = 0.5;
/** From a sluggish liquid to a glass, for disks that are about to jam. */
const HOT = 8e-3;
const COLD = 1e-3;
const STEPS_PER_KICK = 20;
/** The share of its velocity that a disk keeps at a kick. */
const KEPT = 0.9;

/** Cools the soft disks slowly by molecular dynamics, in which they find a packing that jams later. */
export function anneal(disks: SoftDisks, random: () => number, onProgress: (share: number) => void): void {
  const { velocities, forces } = disks;
  for (let step = 0; step < STEPS; step++) {
    if (step % STEPS_PER_KICK === 0) {
      const temperature = HOT + ((COLD - HOT) * step) / STEPS;
      // A uniform kick of variance (1 − KEPT²)T holds ⟨v²⟩ at T, and needs no logarithm or cosine.
      const width = Math.sqrt(12 * (1 - KEPT * KEPT) * temperature);
      for (let k = 0; k < forces.length; k++) velocities[k] = KEPT * velocities[k] + width * (random() - 0.5);
      onProgress(step / STEPS);
    }
    for (let k = 0; k < forces.length; k++) velocities[k] += TIME_STEP * forces[k];
    disks.drift(TIME_STEP);
  }
}
