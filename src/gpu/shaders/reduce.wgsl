// Sums of the area, the bonds and exp 6iθ, up a pyramid. No sum has more than FAN_IN terms, so rounding stays small.
@group(0) @binding(0) var<storage> below: array<vec4f>;
@group(0) @binding(1) var<storage, read_write> above: array<vec4f>;

fn sumBlock(block: u32, ofDisks: bool) {
  if (block >= arrayLength(&above)) { return; }
  var sum = vec4f(0);
  for (var k = block * FAN_IN; k < min((block + 1) * FAN_IN, arrayLength(&below)); k++) {
    let term = below[k];
    // A disk holds the mean over its bonds.
    sum += vec4f(term.xy, term.zw * select(1, term.y, ofDisks));
  }
  above[block] = sum;
}

@compute @workgroup_size(WORKGROUP)
fn sumDisks(thread: Thread) {
  sumBlock(itemOf(thread), true);
}

@compute @workgroup_size(WORKGROUP)
fn sumBlocks(thread: Thread) {
  sumBlock(itemOf(thread), false);
}
