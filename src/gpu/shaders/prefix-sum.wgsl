// An exclusive prefix sum in place, over a pyramid in which each item stands for FAN_IN items of the level below.
@group(0) @binding(0) var<storage, read_write> below: array<u32>;
@group(0) @binding(1) var<storage, read_write> above: array<u32>;

// Upwards: each block's total.
@compute @workgroup_size(WORKGROUP)
fn gather(thread: Thread) {
  let block = itemOf(thread);
  if (block >= arrayLength(&above)) { return; }
  var total = 0u;
  for (var k = block * FAN_IN; k < min((block + 1) * FAN_IN, arrayLength(&below)); k++) {
    total += below[k];
  }
  above[block] = total;
}

// Downwards: from each block's start, the starts of its items.
@compute @workgroup_size(WORKGROUP)
fn spread(thread: Thread) {
  let block = itemOf(thread);
  if (block >= arrayLength(&above)) { return; }
  // The apex still holds the grand total.
  var start = select(above[block], 0u, block == 0);
  for (var k = block * FAN_IN; k < min((block + 1) * FAN_IN, arrayLength(&below)); k++) {
    let size = below[k];
    below[k] = start;
    start += size;
  }
}
