// Removes overlaps by growing soft disks. Only + − × / and sqrt are used, so a seed gives the same bits on any machine.

import { wrapped } from "../../../geometry/box.js";
import { type Configuration, packingFraction, stretched } from "../../../geometry/configuration.js";
import { fromDensity, toDensity } from "../../../geometry/density.js";
import { worstOverlap } from "../../../geometry/overlap.js";
import { InputError } from "../../../support/errors.js";
import type { OnProgress } from "../../../support/progress.js";
import { anneal } from "./anneal.js";
import { descend } from "./fire.js";
import { SoftDisks } from "./soft-disks.js";

/** The first stage aims this far, which is well short of jamming for all but the smallest systems. */
const EASY = 0.78;
/** How far a stage's soft disks are ahead of the hard disks that fit, in packing fraction. */
const FIRST_LEAD = 0.032;
const LAST_LEAD = 0.001;
/** A stage that takes longer has failed. The cap makes the cost linear in N. */
const MOST_STEPS = 2500;
/** The disks could be larger by this share of their area when they are handed over, so that no cage is shut. */
const ROOM = 0.01;
const LEAST_ROOM = 1e-4;

/** Whether hard disks of the packing fraction `wanted` come to fit, as soft ones at `soft` push each other apart. */
function relax(disks: SoftDisks, soft: number, wanted: number, onStep: () => void): boolean {
  disks.resize(soft);
  const descent = descend(disks);
  for (let step = 0; step < MOST_STEPS && disks.fit < wanted && !descent.next().done; step++) {
    if (step % 32 === 0) onStep();
  }
  return disks.fit >= wanted;
}

/** Grows the disks in stages until `goal` fits or they jam. Leaves them at their best, and returns what fits there. */
function grow(disks: SoftDisks, goal: number, onProgress: (share: number) => void): number {
  const best = disks.positions.slice();
  let [reached, shown] = [0, 0];
  const report = (): void => {
    // The last hundredths take the longest.
    shown = Math.max(shown, Math.min(1, FIRST_LEAD / (FIRST_LEAD + Math.max(0, goal - disks.fit))));
    onProgress(shown);
  };
  for (let lead = FIRST_LEAD; reached < goal && lead >= LAST_LEAD; ) {
    const wanted = Math.min(goal, reached > 0 ? reached + lead / 2 : EASY);
    if (!relax(disks, wanted + (wanted / EASY) * (lead / 2), wanted, report)) lead /= 2;
    if (disks.fit > reached) {
      reached = disks.fit;
      best.set(disks.positions);
    }
  }
  disks.positions.set(best);
  return reached;
}

function jam(reached: number, target: number, advice: string): InputError {
  const digits = Math.max(3, Math.ceil(-Math.log10(Math.max(1e-8, target - reached))));
  const highest = Math.floor(10 ** digits * reached) / 10 ** digits;
  return new InputError(
    `The disks jammed at a packing fraction of ${highest}, short of ${Number(target.toPrecision(digits + 3))}. ${advice}`,
    "density",
  );
}

/** The same disks, moved until none overlap. Throws if they jam first. */
export function compress(scattered: Configuration, random: () => number, onProgress?: OnProgress): Configuration {
  const target = packingFraction(scattered);
  const [goal, enough] = [target * (1 + ROOM), target * (1 + LEAST_ROOM)];
  const disks = new SoftDisks({ ...scattered, positions: scattered.positions.slice() });
  let reached = grow(disks, goal, (share) => onProgress?.("Compressing", share));
  if (reached < enough) {
    disks.resize(reached + FIRST_LEAD / 2);
    anneal(disks, random, (share) => onProgress?.("Annealing", share));
    const annealed = grow(disks, goal, (share) => onProgress?.("Compressing again", share));
    reached = Math.max(reached, annealed);
  }
  if (reached < enough)
    throw jam(reached / (1 + LEAST_ROOM), target, "Ask for a little less than that, or try another seed or mixture.");
  return { ...scattered, positions: wrapped(disks.positions, scattered.box) };
}

/**
 * The same disks in a box of the same shape, expanded or compressed to a packing fraction. Those that would then overlap
 * are pushed apart, and no more than that: nothing is annealed. Throws if they jam first.
 */
export function atPackingFraction(given: Configuration, target: number, onProgress?: OnProgress): Configuration {
  const scaled = stretched(given, Math.sqrt(packingFraction(given) / target));
  if (!worstOverlap(scaled)) return scaled;
  // A crystal near close packing has less room than that to give.
  const room = Math.min(ROOM, fromDensity("epsilon", toDensity("packingFraction", target)) / 4);
  const least = room * (LEAST_ROOM / ROOM);
  const disks = new SoftDisks(scaled);
  const reached = grow(disks, target * (1 + room), (share) => onProgress?.("Compressing", share));
  if (reached < target * (1 + least))
    throw jam(reached / (1 + least), target, "Ask for less, or go up in smaller steps and let them settle after each.");
  return { ...scaled, positions: wrapped(disks.positions, scaled.box) };
}
