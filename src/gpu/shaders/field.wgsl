// The coarse field: a mean over the disks in each cell of a grid, as in src/main/state/picture/local-structure.ts.
struct Field {
  cells: vec2u,
  channel: u32,
}

@group(0) @binding(1) var<storage> starts: array<u32>;
@group(0) @binding(2) var<storage> sorted: array<Disk>;
@group(0) @binding(3) var<storage> values: array<vec4f>;
@group(0) @binding(4) var<uniform> field: Field;
// Two sums, and the number of disks. WGSL has no NaN to mark an empty cell with.
@group(0) @binding(5) var<storage, read_write> sums: array<vec4f>;

// The cases are the CHANNELS of renderer/picture/colourings.ts.
fn termOf(value: vec4f) -> vec2f {
  switch field.channel {
    case 0u: { return vec2f(value.x, 0); }
    case 1u: { return vec2f(f32(value.y != 6), 0); }
    default: { return value.zw; }
  }
}

@compute @workgroup_size(WORKGROUP)
fn coarsen(thread: Thread) {
  let index = itemOf(thread);
  if (index >= arrayLength(&sums)) { return; }
  let cell = vec2u(index % field.cells.x, index / field.cells.x);
  // The cells of the sorted list that this one touches.
  let first = vec2i(cell * vec2u(box.cells) / field.cells);
  let last = vec2i(((cell + 1) * vec2u(box.cells) - 1) / field.cells);
  var sum = vec4f(0);
  for (var row = first.y; row <= last.y; row++) {
    let end = starts[cellIndex(vec2i(last.x, row)) + 1];
    for (var slot = starts[cellIndex(vec2i(first.x, row))]; slot < end; slot++) {
      let disk = sorted[slot];
      if (all(cellIn(field.cells, disk.position) == cell)) { sum += vec4f(termOf(values[disk.index]), 1, 0); }
    }
  }
  sums[index] = sum;
}
