import { createHash } from "node:crypto";

/**
 * A seed for what follows from these positions. Without them in it, a run that starts where another has ended would replay
 * that one's trials under the same seed, and push each disk the same way again.
 */
export function seedFrom(seed: number, positions: Float64Array): number {
  return createHash("sha256").update(`${seed} `).update(positions).digest().readUIntBE(0, 6);
}
