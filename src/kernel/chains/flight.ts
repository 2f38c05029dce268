// The flights of a chain that end in no collision: where the list runs out, at a pause, or with the chain.
import { Cells } from "../cells";
import { Disks } from "../disks";
import { Neighbours } from "../neighbours";
import { Vec } from "../vector";
import { collideEqual, collideMixed, INTERRUPTED } from "./collisions";
import { CHECKED_COLLISIONS, checkForStall, isJammed } from "./stalls";
import { chain, Sites } from "./state";

function timeToRelisting(site: i32): f64 {
  const v = Sites.velocity[site];
  const v2 = Vec.norm2(v);
  const out = f64x2.sub(Disks.position[site], Cells.anchor[site]);
  const along = Vec.x(Vec.dots(out, v));
  const halfSkin = Sites.halfSkinOf(site);
  return max(0, (sqrt(max(0, along * along + v2 * (halfSkin * halfSkin - Vec.norm2(out)))) - along) / v2);
}

/** Flies until the chain has `pause` left. Returns false if the disks are jammed, or the collisions pass `most` first. */
export function flyUntil(pause: f64, most: f64): bool {
  while (chain.collisions < most && !isJammed()) {
    const list = Neighbours.of(chain.site as i32);
    const checkAt = CHECKED_COLLISIONS * (floor(chain.collisions / CHECKED_COLLISIONS) + 1);
    const allowed = (checkAt - chain.collisions) as i32;
    const toCollision = Disks.equal ? collideEqual(list, pause, allowed) : collideMixed(list, pause, allowed);
    if (chain.collisions === checkAt) checkForStall();
    if (toCollision === INTERRUPTED) continue;

    const site = chain.site as i32;
    const time = min(min(timeToRelisting(site), toCollision), chain.left);
    if (pause > 0 && chain.left - time <= pause) return true;
    const v = Sites.velocity[site];
    Disks.position[site] = f64x2.add(Disks.position[site], Vec.scale(v, time));
    chain.flown += time * sqrt(Vec.norm2(v));
    chain.left -= time;
    if (chain.left === 0) return true;
    Neighbours.relist(site);
  }
  return false;
}
