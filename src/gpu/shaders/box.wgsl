// The periodic box and its grid of cells. Positions are fractions of the two box vectors, in units of 2⁻³².
struct Box {
  lx: f32,
  ly: f32,
  tilt: f32,
  step: f32,
  // Columns and rows, each below 2¹⁶.
  cells: vec2i,
  // How many cells away a neighbour can be. In a narrow box that goes round more than once.
  reach: vec2i,
}

struct Disk {
  position: vec2u,
  radius: f32,
  // Its place in the disks' own order.
  index: u32,
}

@group(0) @binding(0) var<uniform> box: Box;

// ⌊position · cells / 2³²⌋, exactly.
fn cellIn(cells: vec2u, position: vec2u) -> vec2u {
  let half = vec2u(16);
  return ((position >> half) * cells + (((position & vec2u(0xffff)) * cells) >> half)) >> half;
}

fn cellOf(position: vec2u) -> vec2i {
  return vec2i(cellIn(vec2u(box.cells), position));
}

fn cellIndex(cell: vec2i) -> u32 {
  return u32(cell.y * box.cells.x + cell.x);
}

// From a to the given image of b. Whole turns are counted apart, so nearby disks subtract exactly in any box.
fn separation(a: vec2u, b: vec2u, image: vec2i) -> vec2f {
  let wrapped = bitcast<vec2i>(b - a);
  let turns = image + vec2i(wrapped < vec2i(0)) - vec2i(b < a);
  let along = vec2f(wrapped) * 0x1p-32f + vec2f(turns);
  return vec2f(along.x * box.lx + along.y * box.tilt, along.y * box.ly);
}
