// One thread for each item of a list. A dispatch takes one slice of the list, so that none runs for long.

struct Slice {
  first: u32,
  end: u32,
}

@group(1) @binding(0) var<uniform> slice: Slice;

struct Thread {
  @builtin(global_invocation_id) id: vec3u,
}

// Beyond the slice, it is beyond any list.
fn itemOf(thread: Thread) -> u32 {
  let item = slice.first + thread.id.x;
  return select(0xffffffffu, item, item < slice.end);
}
