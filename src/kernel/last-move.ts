// The latest accepted move, for those who step through a run.
import { Span } from "./memory";

export const lastDisplacement = changetype<Span<v128>>(memory.data(sizeof<v128>(), 16));

export class LastMove {
  static disk: i32 = -1;
  /** How many moves the latest call of `rejectionFree` or `thinning` made. */
  static count: i32;

  @inline static record(disk: i32, displacement: v128): void {
    LastMove.disk = disk;
    lastDisplacement[0] = displacement;
  }
}
