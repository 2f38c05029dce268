// A counting sort of the disks by cell. Between its two passes, a prefix sum turns the counts into starts.
@group(0) @binding(1) var<storage> positions: array<vec2u>;
// Each disk's place within its cell.
@group(0) @binding(2) var<storage, read_write> ranks: array<u32>;
@group(0) @binding(3) var<storage, read_write> cells: array<atomic<u32>>;
@group(0) @binding(4) var<storage> radii: array<f32>;
@group(0) @binding(5) var<storage, read_write> sorted: array<Disk>;

@compute @workgroup_size(WORKGROUP)
fn count(thread: Thread) {
  let i = itemOf(thread);
  if (i >= arrayLength(&positions)) { return; }
  ranks[i] = atomicAdd(&cells[cellIndex(cellOf(positions[i]))], 1u);
}

@compute @workgroup_size(WORKGROUP)
fn place(thread: Thread) {
  let i = itemOf(thread);
  if (i >= arrayLength(&positions)) { return; }
  let start = atomicLoad(&cells[cellIndex(cellOf(positions[i]))]);
  sorted[start + ranks[i]] = Disk(positions[i], radii[i], i);
}
