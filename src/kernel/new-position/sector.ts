// The paper's second sampler (section II E): choose a wedge by its area, then throw darts at its circular sector.
import { Shadows, shadowX, shadowY } from "../free-area/shadows";
import { Border, BorderArc, TRIAL_CIRCLE } from "../free-area/survival-points";
import { random } from "../random";
import { Vec } from "../vector";
import { MAX_DARTS } from "./rectangle";

/** Whether the point (x, y) of a shadow can be seen from the origin past the shadow itself. */
function faces(shadow: i32, x: f64, y: f64): bool {
  return x * (shadowX[shadow] - x) + y * (shadowY[shadow] - y) > 0;
}

/** Whether the wedges of the traced border tile the region: they do if every arc faces the origin. */
export function isStarShaped(): bool {
  if (!Shadows.miss(0, 0)) return false;
  for (let k = 0; k < Border.count; k++) {
    const arc = Border.arc(k);
    const shadow = arc.circle as i32;
    if (shadow === TRIAL_CIRCLE) continue;
    if (arc.angle >= Math.PI || !faces(shadow, arc.fromX, arc.fromY) || !faces(shadow, arc.toX, arc.toY)) return false;
  }
  return true;
}

function chooseWedge(area: f64): BorderArc {
  let left = random.uniform() * area;
  let chosen = Border.arc(0);
  for (let k = 0; k < Border.count && left >= 0; k++) {
    if (Border.arc(k).wedge <= 0) continue;
    chosen = Border.arc(k);
    left -= chosen.wedge;
  }
  return chosen;
}

/** A uniform point of the star-shaped region that was traced last. */
export function sampleSectors(area: f64): v128 {
  const arc = chooseWedge(area);
  const start = Math.atan2(arc.fromY, arc.fromX);
  // Seen from the origin, a shadow's arc runs clockwise, and is farthest at one of its ends.
  const sweep =
    arc.circle === TRIAL_CIRCLE
      ? arc.angle
      : -abs(Math.atan2(arc.fromX * arc.toY - arc.fromY * arc.toX, arc.fromX * arc.toX + arc.fromY * arc.toY));
  const radius2 = max(arc.fromX * arc.fromX + arc.fromY * arc.fromY, arc.toX * arc.toX + arc.toY * arc.toY);
  for (let dart = 0; dart < MAX_DARTS; dart++) {
    const angle = start + sweep * random.uniform();
    const distance = sqrt(radius2 * random.uniform());
    const x = distance * Math.cos(angle);
    const y = distance * Math.sin(angle);
    if (Shadows.allow(x, y)) return Vec.of(x, y);
  }
  return f64x2.splat(0);
}
