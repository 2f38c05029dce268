// From a list of bonds to each disk's list of neighbours.
import { reserve, Span } from "../memory";

/** `count + 2` starts, of which the last is spare, and after them the neighbours. */
export function listByDisk(bonds: Span<i32>, ends: i32, count: i32): usize {
  const starts = reserve<i32>(count + 2 + ends);
  const neighbours = starts.from(count + 2);
  memory.fill(changetype<usize>(starts), 0, (count + 2) * sizeof<i32>());
  for (let k = 0; k < ends; k++) starts[bonds[k] + 2]++;
  for (let k = 2, sum = 0; k < count + 2; k++) {
    sum += starts[k];
    starts[k] = sum;
  }
  for (let k = 0; k < ends; k++) {
    const next = starts.from(bonds[k] + 1);
    const place = next[0];
    next[0] = place + 1;
    neighbours[place] = bonds[k ^ 1];
  }
  return changetype<usize>(starts);
}
