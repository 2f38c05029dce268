// FIRE: Bitzek, Koskinen, Gähler, Moseler and Gumbsch, Phys. Rev. Lett. 97, 170201 (2006).
import type { SoftDisks } from "./soft-disks.js";

/** The stiffest mode of six unit springs has a period of about 2.5. */
const LONGEST_TIME_STEP = 0.6;
const FIRST_TIME_STEP = 0.15;
const FIRST_STEERING = 0.1;
const PATIENCE = 5;
/** A root mean square force below which nothing moves any more. */
const BALANCED = 1e-8;

/** Lets the disks slide downhill in energy, yielding after each step, until their forces balance. */
export function* descend(disks: SoftDisks): Generator<void> {
  const { velocities, forces } = disks;
  let [time, steering, downhill] = [FIRST_TIME_STEP, FIRST_STEERING, 0];
  for (;;) {
    const [power, force2, speed2] = products(velocities, forces);
    if (force2 < BALANCED * BALANCED * forces.length) return;
    if (power < 0) {
      velocities.fill(0);
      [time, steering, downhill] = [Math.max(time / 2, FIRST_TIME_STEP), FIRST_STEERING, 0];
    } else if (++downhill > PATIENCE) {
      time = Math.min(1.1 * time, LONGEST_TIME_STEP);
      steering *= 0.99;
    }
    const turn = power > 0 ? steering * Math.sqrt(speed2 / force2) : 0;
    blend(velocities, 1 - steering, forces, turn + time);
    disks.drift(time);
    yield;
  }
}

/** F·v, F·F and v·v. */
function products(velocities: Float64Array, forces: Float64Array): [number, number, number] {
  let power = 0;
  let force2 = 0;
  let speed2 = 0;
  for (let k = 0; k < forces.length; k++) {
    power += forces[k] * velocities[k];
    force2 += forces[k] * forces[k];
    speed2 += velocities[k] * velocities[k];
  }
  return [power, force2, speed2];
}

function blend(velocities: Float64Array, kept: number, forces: Float64Array, gained: number): void {
  for (let k = 0; k < forces.length; k++) velocities[k] = kept * velocities[k] + gained * forces[k];
}
