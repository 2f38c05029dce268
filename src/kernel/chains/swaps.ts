// Two sites exchange their radii, if the one that grows then fits.
//
// The partners are drawn by their ranks in size, which never change. So a swap and its reverse are tried equally often.
import { Cells } from "../cells";
import { Disks } from "../disks";
import { reserve, Span } from "../memory";
import { Neighbours } from "../neighbours";
import { Overlap } from "../overlap";
import { diskRandom } from "../random";
import { Vec } from "../vector";
import { chain, Sites } from "./state";

/** The larger partner is among this share of all disks, next in size. Those further up would hardly ever fit. */
const NEAR_IN_SIZE = 0.125;

export class Swaps {
  /** Tries in a sweep, on average. */
  static perSweep: f64;
  /** The site of each disk, from the smallest to the largest. */
  static bySize: Span<i32> = changetype<Span<i32>>(0);
  /** For each rank, the first whose radius is larger. */
  private static nextSize: Span<i32> = changetype<Span<i32>>(0);
  /** How many disks are smaller than the largest. */
  private static smaller: i32;

  static reserve(perDisk: f64): void {
    Swaps.perSweep = perDisk * Disks.count;
    Swaps.bySize = reserve<i32>(Disks.count);
    Swaps.nextSize = reserve<i32>(Disks.count);
  }

  static findSizes(): void {
    let next = Disks.count;
    for (let rank = Disks.count - 1; rank >= 0; rank--) {
      Swaps.nextSize[rank] = next;
      if (next === Disks.count) Swaps.smaller = rank;
      if (rank > 0 && Disks.radius[Swaps.bySize[rank - 1]] < Disks.radius[Swaps.bySize[rank]]) next = rank;
    }
  }

  static sweep(): void {
    const tries = Swaps.smaller > 0 ? ((Swaps.perSweep + diskRandom.uniform()) as i32) : 0;
    const near = (NEAR_IN_SIZE * Disks.count) as i32;
    for (let k = 0; k < tries; k++) {
      const low = (diskRandom.uniform() * Swaps.smaller) as i32;
      const first = Swaps.nextSize[low];
      // Equal radii are never exchanged, and all disks of the next size are within reach.
      const end = min(Disks.count, max(first + near, Swaps.nextSize[first]));
      Swaps.attempt(low, first + ((diskRandom.uniform() * (end - first)) as i32));
    }
    chain.triedSwaps += tries;
  }

  @inline private static attempt(low: i32, high: i32): void {
    const grows = Swaps.bySize[low];
    const shrinks = Swaps.bySize[high];
    const small = Disks.radius[grows];
    const large = Disks.radius[shrinks];
    Disks.radius[grows] = large;
    Disks.radius[shrinks] = small;
    if (Swaps.fits(grows)) {
      Swaps.bySize[low] = shrinks;
      Swaps.bySize[high] = grows;
      chain.acceptedSwaps++;
    } else {
      Disks.radius[grows] = small;
      Disks.radius[shrinks] = large;
    }
  }

  /** A disk that has outgrown its share of the skin may overlap one that isn't on its list. So it is relisted, and tested again. */
  private static fits(site: i32): bool {
    const radius = Disks.radius[site] + Sites.clearance;
    if (Overlap.any(Disks.position, Disks.position[site], radius, Neighbours.of(site), false)) return false;
    if (sqrt(Vec.norm2(f64x2.sub(Disks.position[site], Cells.anchor[site]))) < Sites.halfSkinOf(site)) return true;
    Neighbours.relist(site);
    return !Overlap.any(Disks.position, Disks.position[site], radius, Neighbours.of(site), false);
  }
}
