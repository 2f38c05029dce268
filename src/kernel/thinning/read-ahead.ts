// A block's picks are known from its start, and the levels change so little that nearly the same ones will be dropped.
// Reading what the others will need lets their waits for memory overlap. It changes no result.
import { Cells } from "../cells";
import { Disks, Link } from "../disks";
import { Span } from "../memory";
import { Neighbours } from "../neighbours";
import { sink, Touch } from "../read-ahead";
import { Block, MOST_PICKS, Pick, picks } from "./block";
import { Gaps } from "./gaps";
import { Levels } from "./levels";

/** Thinning reads more of each disk than the other methods, so its system leaves the cache sooner. */
const CACHED_DISKS = 40_000;
const likely = changetype<Span<i32>>(memory.data(MOST_PICKS * sizeof<i32>(), 16));

class Around {
  @inline static touch(position: Span<v128>, link: i32): i32 {
    return Touch.of(position, Link.disk(link)) | Gaps.of(Link.disk(link)).slots;
  }
}

export function readAheadOfPicks(): void {
  if (Disks.count <= CACHED_DISKS) return;
  const levels = Levels.of;
  const position = Disks.position;
  let count = 0;
  for (let k = 0, end = Block.count; k < end; k++) {
    const pick = picks[k];
    const slot = Pick.slot(pick);
    likely[count] = slot;
    count += i32(Pick.mark(pick) < (levels[slot] as i32));
  }
  let bits = 0;
  for (let k = 0; k < count; k++) {
    const disk = likely[k];
    bits |=
      Neighbours.stored(disk).count | Gaps.of(disk).slots | Touch.of(position, disk) | Touch.of(Cells.anchor, disk);
  }
  for (let k = 0; k < count; k++) {
    const links = Neighbours.stored(likely[k]).links;
    bits |= Around.touch(position, links[0]) | Around.touch(position, links[1]) | Around.touch(position, links[2]);
    bits |= Around.touch(position, links[3]) | Around.touch(position, links[4]) | Around.touch(position, links[5]);
  }
  sink[0] = bits;
}
