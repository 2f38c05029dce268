// From the sums of draw-disks.wgsl to premultiplied colours: the disks' mean colour, as opaque as they cover the pixel.

@group(0) @binding(0) var sums: texture_2d<f32>;

@vertex
fn place(@builtin(vertex_index) vertex: u32) -> @builtin(position) vec4f {
  return vec4f(array(vec2f(-1, -1), vec2f(3, -1), vec2f(-1, 3))[vertex], 0, 1);
}

@fragment
fn cover(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let sum = textureLoad(sums, vec2u(pixel.xy), 0);
  return sum / max(1.0, sum.a);
}
