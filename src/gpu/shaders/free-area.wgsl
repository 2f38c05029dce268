// Each disk's free area by survival points, as in src/kernel/free-area/survival-points.ts: every circle loses the arcs
// that the others cover, and Green's theorem sums what is left. A tie costs only rounding.
//
// No list here has a capacity to exceed. Surviving arcs are found one at a time, and shadows that the cache can't hold
// are found again in the cells.
const TRIAL_CIRCLE = 0u;

var<private> mover: Disk;
var<private> cache: array<Circle, CACHED>;
var<private> cached: u32;
// Where the walk stood when the cache was filled.
var<private> uncached: Walk;

// A place in the list of circles: the trial circle, then the shadows that reach it.
struct Cursor {
  passed: u32,
  walk: Walk,
}

fn gatherCircles() {
  cache[TRIAL_CIRCLE] = Circle(vec2f(0), box.step);
  var walk = startWalk();
  var shadow: Circle;
  for (cached = 1; cached < CACHED && nextNeighbour(mover, 1, box.step, &walk, &shadow); cached++) {
    cache[cached] = shadow;
  }
  uncached = walk;
}

fn nextCircle(cursor: ptr<function, Cursor>, circle: ptr<function, Circle>) -> bool {
  let index = (*cursor).passed;
  (*cursor).passed++;
  if (index < cached) {
    *circle = cache[index];
    return true;
  }
  var walk = (*cursor).walk;
  let found = nextNeighbour(mover, 1, box.step, &walk, circle);
  (*cursor).walk = walk;
  return found;
}

// The first arc that may yet survive. From its end up to `resume` the circle is known to be covered.
struct Arc {
  start: f32,
  end: f32,
  resume: f32,
}

fn without(arc: Arc, start: f32, end: f32) -> Arc {
  if (end <= arc.start || start >= arc.end) { return arc; }
  if (start <= arc.start) { return Arc(end, arc.end, max(end, arc.resume)); }
  return Arc(arc.start, start, select(end, max(end, arc.resume), end >= arc.end));
}

// Where another circle crosses this one, seen from its centre: along the line to the other's centre, and across it.
// If they don't cross, it is 0 across, and positive along unless the other covers it.
fn crossing(circle: Circle, other: Circle) -> vec2f {
  let apart = other.centre - circle.centre;
  let distance2 = dot(apart, apart);
  let sum = circle.radius + other.radius;
  let difference = circle.radius - other.radius;
  // Both circles of a pair get the same bits for these, so they agree on whether and where they cross.
  let notApart = sum * sum - distance2;
  let notNested = distance2 - difference * difference;
  if (notApart <= 0) { return vec2f(1, 0); }
  if (notNested <= 0) { return vec2f(select(1.0, -1.0, difference < 0), 0); }
  return vec2f(distance2 + difference * sum, sqrt(notApart * notNested));
}

// The first surviving arc from `start` on, which may be empty. Pseudo-angles run from the direction `facing`.
fn firstArc(index: u32, circle: Circle, facing: vec2f, start: f32) -> Arc {
  var arc = Arc(start, HALF_TURN, HALF_TURN);
  var cursor = Cursor(0, uncached);
  var other: Circle;
  while (arc.start < arc.end && nextCircle(&cursor, &other)) {
    let otherIndex = cursor.passed - 1;
    if (otherIndex == index) { continue; }
    let half = crossing(circle, other);
    if (otherIndex == TRIAL_CIRCLE) {
      // It comes first, lies straight ahead, and keeps what it covers.
      let end = pseudoAngle(half);
      arc = Arc(max(start, -end), end, HALF_TURN);
    } else if (half.y > 0) {
      let middle = turned(other.centre - circle.centre, vec2f(facing.x, -facing.y));
      let enters = pseudoAngle(turned(middle, vec2f(half.x, -half.y)));
      let leaves = pseudoAngle(turned(middle, half));
      if (enters <= leaves) {
        arc = without(arc, enters, leaves);
      } else {
        arc = without(without(arc, -HALF_TURN, leaves), enters, HALF_TURN);
      }
    } else if (half.x < 0) {
      arc = Arc(HALF_TURN, HALF_TURN, HALF_TURN);
    }
  }
  return arc;
}

// The signed area between the origin and a circle's surviving arcs.
fn wedges(index: u32, circle: Circle) -> f32 {
  let radius = circle.radius;
  let distance = length(circle.centre);
  // Angles are finest about the direction of the origin, where tiny cages lie.
  var facing = vec2f(1, 0);
  if (index != TRIAL_CIRCLE) { facing = -circle.centre / distance; }
  var twice = 0.0;
  for (var start: f32 = -HALF_TURN; start < HALF_TURN;) {
    let arc = firstArc(index, circle, facing, start);
    start = arc.resume;
    if (arc.start >= arc.end) { continue; }
    // On a shadow at distance D, twice the wedge is Δ[R·D·sin φ − R²·φ], here arranged not to cancel in a tiny cage.
    let angles = vec2f(trueAngle(arc.start), trueAngle(arc.end));
    let angle = angles.y - angles.x;
    let ends = angleLessSine(angles);
    let onShadow = (distance - radius) * angle - distance * (ends.y - ends.x);
    twice += radius * select(onShadow, radius * angle, index == TRIAL_CIRCLE);
  }
  return twice / 2;
}

@compute @workgroup_size(WORKGROUP)
fn freeArea(thread: Thread) {
  let slot = itemOf(thread);
  if (slot >= arrayLength(&sorted)) { return; }
  mover = sorted[slot];
  gatherCircles();
  var area = 0.0;
  var cursor = Cursor(0, uncached);
  var circle: Circle;
  while (nextCircle(&cursor, &circle)) {
    area += wedges(cursor.passed - 1, circle);
  }
  values[mover.index].x = max(area, 0);
}
