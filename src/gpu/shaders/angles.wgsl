// Trigonometry by Taylor series, good to float32's rounding. WGSL promises only 11 bits of its own.
const PI = 3.14159265358979;

// The angle of a vector, in [−π, π].
fn angleOf(v: vec2f) -> f32 {
  let low = min(abs(v.x), abs(v.y));
  let high = max(abs(v.x), abs(v.y));
  // Beyond π/8, measure from the diagonal.
  let diagonal = low > 0.41421356 * high;
  let t = select(low, low - high, diagonal) / max(select(high, low + high, diagonal), 1e-30);
  let s = t * t;
  let tail = 1.0 / 9 - s * (1.0 / 11 - s * (1.0 / 13 - s * (1.0 / 15 - s / 17)));
  var angle = t - t * s * (1.0 / 3 - s * (1.0 / 5 - s * (1.0 / 7 - s * tail))) + select(0.0, PI / 4, diagonal);
  angle = select(angle, PI / 2 - angle, abs(v.y) > abs(v.x));
  angle = select(angle, PI - angle, v.x < 0);
  return select(angle, -angle, v.y < 0);
}

// A pseudo-angle grows with the angle, from −2 to 2, and costs one division. It is enough to put points in order.
const HALF_TURN = 2.0;

fn pseudoAngle(v: vec2f) -> f32 {
  let rise = v.y / (abs(v.x) + abs(v.y));
  return select(rise, select(HALF_TURN, -HALF_TURN, v.y < 0) - rise, v.x < 0);
}

fn trueAngle(pseudo: f32) -> f32 {
  let size = abs(pseudo);
  let angle = angleOf(vec2f(1 - size, min(size, HALF_TURN - size)));
  return select(angle, -angle, pseudo < 0);
}

// The complex product.
fn turned(v: vec2f, by: vec2f) -> vec2f {
  return vec2f(v.x * by.x - v.y * by.y, v.y * by.x + v.x * by.y);
}

// φ − sin φ at two angles in [−π, π], without cancelling at small ones.
fn angleLessSine(angle: vec2f) -> vec2f {
  let s = angle * angle;
  let tail = 1 - s / 110 * (1 - s / 156 * (1 - s / 210 * (1 - s / 272)));
  return angle * s / 6 * (1 - s / 20 * (1 - s / 42 * (1 - s / 72 * tail)));
}
