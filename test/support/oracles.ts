// Slow, plain versions of what the product computes. They share no code with it.
import type { Configuration, Shadow } from "../../src/index.js";

/** Calls `visit` with every periodic image of the vector (x, y) that is shorter than `reach`. */
function forEachImage({ lx, ly, tilt }, x, y, reach, visit) {
  for (let up = Math.ceil((-reach - y) / ly); y + up * ly < reach; up++) {
    const shifted = x + up * tilt;
    for (let across = Math.ceil((-reach - shifted) / lx); shifted + across * lx < reach; across++) {
      const dx = shifted + across * lx;
      const dy = y + up * ly;
      if (dx * dx + dy * dy < reach * reach) visit(dx, dy);
    }
  }
}

/** Every pair of centres within the cutoff, once, with i ≤ j. Images count, a disk's own too. */
export function allPairs({ box, positions, radii }: Configuration, cutoff: number) {
  const pairs: { i: number; j: number; dx: number; dy: number; distance: number; contact: number }[] = [];
  for (let i = 0; i < radii.length; i++) {
    for (let j = i; j < radii.length; j++) {
      const [x, y] = [positions[2 * j] - positions[2 * i], positions[2 * j + 1] - positions[2 * i + 1]];
      forEachImage(box, x, y, cutoff, (dx, dy) => {
        if (i < j || dy > 0 || (dy === 0 && dx > 0))
          pairs.push({ i, j, dx, dy, distance: Math.hypot(dx, dy), contact: radii[i] + radii[j] });
      });
    }
  }
  return pairs;
}

/** The shadows that reach a disk's trial circle. Its own images move with it, and cast none. */
export function shadowsOn({ box, positions, radii }: Configuration, disk: number, step: number): Shadow[] {
  const shadows: Shadow[] = [];
  for (let j = 0; j < radii.length; j++) {
    if (j === disk) continue;
    const radius = radii[disk] + radii[j];
    const [x, y] = [positions[2 * j] - positions[2 * disk], positions[2 * j + 1] - positions[2 * disk + 1]];
    forEachImage(box, x, y, radius + step, (dx, dy) => shadows.push([dx, dy, radius]));
  }
  return shadows;
}

/** ∫ r dr over the free parts of one ray from the origin. */
function alongRay(step, shadows, angle) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const covered = [[step, step]];
  for (const [x, y, radius] of shadows) {
    const half = Math.sqrt(radius * radius - (x * sin - y * cos) ** 2);
    const middle = x * cos + y * sin;
    if (half > 0 && middle - half < step) covered.push([middle - half, middle + half]);
  }
  let [reached, integral] = [0, 0];
  for (const [enters, leaves] of covered.sort((a, b) => a[0] - b[0])) {
    if (enters > reached) integral += (enters * enters - reached * reached) / 2;
    reached = Math.max(reached, leaves);
  }
  return integral;
}

/** The directions in which `alongRay` may not be smooth: tangents, and crossings of two circles. */
function kinks(step, shadows) {
  const angles = shadows.flatMap(([x, y, radius]) =>
    [-1, 1].map((side) => Math.atan2(y, x) + side * Math.asin(Math.min(1, radius / Math.hypot(x, y)))),
  );
  shadows.forEach(([x, y, radius], k) => {
    for (const [otherX, otherY, other] of [[0, 0, step], ...shadows.slice(0, k)]) {
      const apart = Math.hypot(otherX - x, otherY - y);
      const opening = Math.acos((apart * apart + radius * radius - other * other) / (2 * apart * radius));
      for (const side of [-1, 1]) {
        const turn = Math.atan2(otherY - y, otherX - x) + side * opening;
        const [crossX, crossY] = [x + radius * Math.cos(turn), y + radius * Math.sin(turn)];
        if (Math.hypot(crossX, crossY) < step + 1e-9) angles.push(Math.atan2(crossY, crossX));
      }
    }
  });
  return angles.map((angle) => Math.atan2(Math.sin(angle), Math.cos(angle)));
}

/** The free area between two directions, by tanh-sinh quadrature over rays from kink to kink. Good to about 1e-7. */
export function areaByRays(step: number, shadows: readonly Shadow[], from = -Math.PI, to = Math.PI): number {
  const inner = kinks(step, shadows).filter((angle) => angle > from && angle < to);
  const ends = [from, ...inner.sort((a, b) => a - b), to];
  let area = 0;
  for (let k = 1; k < ends.length; k++) {
    const half = (ends[k] - ends[k - 1]) / 2;
    for (let t = -3; t <= 3; t += 1 / 8) {
      const u = (Math.PI / 2) * Math.sinh(t);
      const weight = ((Math.PI / 16) * Math.cosh(t)) / Math.cosh(u) ** 2;
      area += half * weight * alongRay(step, shadows, ends[k - 1] + half * (1 + Math.tanh(u)));
    }
  }
  return area;
}

/** Standard Metropolis, straight from its definition. Positions are left unwrapped. */
export function plainMetropolis(start: Configuration, step: number, trials: number, random: () => number) {
  const { box, radii } = start;
  const positions = start.positions.slice();
  let accepted = 0;
  let free = true;
  const block = () => {
    free = false;
  };
  for (let trial = 0; trial < trials; trial++) {
    const i = Math.floor(random() * radii.length);
    const distance = step * Math.sqrt(random());
    const angle = 2 * Math.PI * random();
    const x = positions[2 * i] + distance * Math.cos(angle);
    const y = positions[2 * i + 1] + distance * Math.sin(angle);
    free = true;
    for (let j = 0; j < radii.length && free; j++) {
      if (j !== i) forEachImage(box, positions[2 * j] - x, positions[2 * j + 1] - y, radii[i] + radii[j], block);
    }
    if (!free) continue;
    positions.set([x, y], 2 * i);
    accepted++;
  }
  const displacements = positions.map((value, k) => value - start.positions[k]);
  return { accepted, displacements, configuration: { box, positions, radii } };
}

const u64 = (value: bigint) => BigInt.asUintN(64, value);
const rotate = (value: bigint, by: bigint) => u64(value << by) | (value >> (64n - by));

/** The first four outputs of SplitMix64. */
export function splitMix64(seed: bigint): bigint[] {
  return [1n, 2n, 3n, 4n].map((k) => {
    let z = u64(seed + k * 0x9e3779b97f4a7c15n);
    z = u64((z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
    z = u64((z ^ (z >> 27n)) * 0x94d049bb133111ebn);
    return z ^ (z >> 31n);
  });
}

/** One output of xoshiro256++. It advances the state in place. */
export function xoshiro256(state: bigint[]): bigint {
  const [a, b, c, d] = state;
  state.splice(0, 4, a ^ b ^ d, a ^ b ^ c, a ^ c ^ u64(b << 17n), rotate(b ^ d, 45n));
  return u64(rotate(u64(a + d), 23n) + a);
}

/** The map that takes a state 2¹²⁸ draws on. It squares the generator's matrix over GF(2): no jump polynomial. */
export function xoshiroJump(): (state: bigint[]) => bigint[] {
  const pack = (state) => state.reduceRight((bits, word) => (bits << 64n) | word);
  const unpack = (bits) => [0n, 64n, 128n, 192n].map((shift) => u64(bits >> shift));
  const times = (matrix, bits) =>
    [...bits.toString(2)].reverse().reduce((image, bit, k) => (bit === "1" ? image ^ matrix[k] : image), 0n);
  let columns = Array.from({ length: 256 }, (_, k) => {
    const state = unpack(1n << BigInt(k));
    xoshiro256(state);
    return pack(state);
  });
  for (let k = 0; k < 128; k++) columns = columns.map((column, _, matrix) => times(matrix, column));
  return (state) => unpack(times(columns, pack(state)));
}
