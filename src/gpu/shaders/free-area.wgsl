// Each disk's free area by survival points, as in src/kernel/free-area/survival-points.ts: every circle loses the arcs
// that the others cover, and Green's theorem sums what is left. A tie costs only rounding.
//
// No list here has a capacity to exceed. Surviving arcs are found one at a time, and shadows that the cache can't hold
// are found again in the cells.
const CACHED = 16u;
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

// Half the angle of a circle that lies inside another.
fn halfCovered(circle: Circle, other: Circle) -> f32 {
  let apart = other.centre - circle.centre;
  let distance2 = dot(apart, apart);
  let sum = circle.radius + other.radius;
  let difference = circle.radius - other.radius;
  // Both circles of a pair get the same bits for these, so they agree on whether and where they cross.
  let notApart = sum * sum - distance2;
  let notNested = distance2 - difference * difference;
  if (notApart <= 0) { return 0; }
  if (notNested <= 0) { return select(0.0, PI, difference < 0); }
  return angleOf(vec2f(distance2 + difference * sum, sqrt(notApart * notNested)));
}

// The first surviving arc from `start` on, which may be empty. Angles run from the direction `facing`.
fn firstArc(index: u32, circle: Circle, facing: vec2f, start: f32) -> Arc {
  var arc = Arc(start, PI, PI);
  var cursor = Cursor(0, uncached);
  var other: Circle;
  while (arc.start < arc.end && nextCircle(&cursor, &other)) {
    let otherIndex = cursor.passed - 1;
    if (otherIndex == index) { continue; }
    let half = halfCovered(circle, other);
    if (otherIndex == TRIAL_CIRCLE) {
      // It comes first, lies straight ahead, and keeps what it covers.
      arc = Arc(max(start, -half), half, PI);
    } else if (half >= PI) {
      arc = Arc(PI, PI, PI);
    } else if (half > 0) {
      let apart = other.centre - circle.centre;
      let middle = angleOf(vec2f(dot(apart, facing), apart.y * facing.x - apart.x * facing.y));
      for (var turn = -1; turn <= 1; turn++) {
        let centre = middle + f32(turn) * (2 * PI);
        arc = without(arc, centre - half, centre + half);
      }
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
  for (var start: f32 = -PI; start < PI;) {
    let arc = firstArc(index, circle, facing, start);
    start = arc.resume;
    if (arc.start >= arc.end) { continue; }
    // On a shadow at distance D, twice the wedge is Δ[R·D·sin φ − R²·φ], here arranged not to cancel in a tiny cage.
    let angle = arc.end - arc.start;
    let ends = angleLessSine(vec2f(arc.start, arc.end));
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
