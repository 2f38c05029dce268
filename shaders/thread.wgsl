// One thread for each item of a list. A dispatch is a rectangle of workgroups, since one row can't hold the longest lists.

struct Thread {
  @builtin(global_invocation_id) id: vec3u,
  @builtin(num_workgroups) workgroups: vec3u,
}

fn itemOf(thread: Thread) -> u32 {
  return thread.id.x + thread.id.y * thread.workgroups.x * WORKGROUP;
}
