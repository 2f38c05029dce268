// What event chains keep beside the disks. A swap exchanges two radii, so here the disks' arrays are by site.
import { Cells } from "../cells";
import { Disks } from "../disks";
import { Span } from "../memory";

/** All are f64, so that a checkpoint copies them as one block. `CHAIN_FIELDS` in `simulation/` has the same order. */
@final
@unmanaged
export class Chain {
  /** How long each chain lasts, at a root-mean-square speed of 1. */
  duration: f64;
  /** The chains that have ended, and how many of its N trials this one has had. */
  sweeps: f64;
  trials: f64;
  /** The site that flies. Its position stays that of its latest event, so a pause rounds nothing. */
  site: f64;
  /** The time from that event to the chain's end. */
  left: f64;
  collisions: f64;
  /** Their number when the duration was last tuned, or infinity once that is frozen. */
  tunedAt: f64;
  /** The distance flown, and the sum of each contact vector's part along its flight: Z = 1 + virial / flown. */
  flown: f64;
  virial: f64;
  /** The distance at the latest check for a stall, and how many of those there were. */
  flownAtCheck: f64;
  stalls: f64;
  triedSwaps: f64;
  acceptedSwaps: f64;
}

export const chain = changetype<Chain>(memory.data(offsetof<Chain>(), 16));

export class Sites {
  static velocity: Span<v128> = changetype<Span<v128>>(0);
  /** Disks collide this far short of touching, which is more than rounding can take away. */
  static clearance: f64;
  /** How far a disk's rim may stray from where it was listed. */
  static halfSkin: f64;

  /** How far its centre may stray. A disk that has grown since it was listed has used up some of the skin. */
  @inline static halfSkinOf(site: i32): f64 {
    return Sites.halfSkin + (Cells.radius[site] - Disks.radius[site]);
  }
}
