// A walk through the cells about one disk, meeting every periodic image in them.
@group(0) @binding(1) var<storage> starts: array<u32>;
@group(0) @binding(2) var<storage> sorted: array<Disk>;
// In the disks' own order: the free area, the number of bonds, and ψ6.
@group(0) @binding(3) var<storage, read_write> values: array<vec4f>;

struct Walk {
  // The last cell of the current stretch, counted from the disk's own, and the image of the box that it lies in.
  offset: vec2i,
  image: vec2i,
  // What is left of that stretch in `sorted`.
  slot: u32,
  end: u32,
}

// A circle whose centre is given relative to the disk.
struct Circle {
  centre: vec2f,
  radius: f32,
}

fn startWalk() -> Walk {
  return Walk(-box.reach - vec2i(1, 0), vec2i(0), 0, 0);
}

// The cells of a row follow each other in `sorted`, so a stretch goes on to the reach or to the edge of the box.
fn enterNextStretch(disk: Disk, walk: ptr<function, Walk>) {
  var offset = (*walk).offset + vec2i(1, 0);
  if (offset.x > box.reach.x) { offset = vec2i(-box.reach.x, offset.y + 1); }
  let cell = cellOf(disk.position) + offset;
  var image = vec2i(0);
  if (any(cell < vec2i(0)) || any(cell >= box.cells)) {
    // The shift makes the division round down.
    image = (cell + box.reach * box.cells) / box.cells - box.reach;
  }
  let first = cell - image * box.cells;
  let more = vec2i(min(box.reach.x - offset.x, box.cells.x - 1 - first.x), 0);
  *walk = Walk(offset + more, image, starts[cellIndex(first)], starts[cellIndex(first + more) + 1]);
}

// Finds the next disk nearer than scale · (r_i + r_j) + margin, if there is one. The circle's radius is r_i + r_j.
fn nextNeighbour(disk: Disk, scale: f32, margin: f32, walk: ptr<function, Walk>, found: ptr<function, Circle>) -> bool {
  while ((*walk).slot < (*walk).end || any((*walk).offset != box.reach)) {
    if ((*walk).slot == (*walk).end) {
      enterNextStretch(disk, walk);
      continue;
    }
    let other = sorted[(*walk).slot];
    (*walk).slot++;
    let centre = separation(disk.position, other.position, (*walk).image);
    let contact = disk.radius + other.radius;
    let cutoff = scale * contact + margin;
    let distance2 = dot(centre, centre);
    if (distance2 > 0 && distance2 < cutoff * cutoff) {
      *found = Circle(centre, contact);
      return true;
    }
  }
  return false;
}
