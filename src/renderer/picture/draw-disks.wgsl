// Adds each disk's coverage × (red, green, blue, 1) to the pixels that it touches. The footprints are explained in
// painter.ts.

struct Scene {
  camera: vec2u,
  halfCanvas: vec2f,
  // From a difference of positions to pixels: across, lean, up.
  axes: vec3f,
  scale: f32,
  range: vec2f,
  sharpness: f32,
  bell: f32,
  gain: f32,
  rim: f32,
  channel: u32,
}

@group(0) @binding(0) var<uniform> scene: Scene;
@group(0) @binding(1) var<storage> positions: array<vec2u>;
@group(0) @binding(2) var<storage> radii: array<f32>;
// A_i, the number of bonds, Re ψ6 and Im ψ6.
@group(0) @binding(3) var<storage> values: array<vec4f>;
// One byte a disk.
@group(0) @binding(4) var<storage> shades: array<u32>;
@group(0) @binding(5) var<storage> palette: array<u32>;

const TURN = 4294967296.0;
const SHADES = 255u;

struct Footprint {
  @builtin(position) corner: vec4f,
  // Centre and radius, in pixels.
  @location(0) @interpolate(flat) circle: vec3f,
  @location(1) @interpolate(flat) colour: vec3f,
}

fn shadeAt(value: f32) -> u32 {
  let t = (value - scene.range.x) / (scene.range.y - scene.range.x);
  return u32(clamp(t * f32(SHADES), 0.0, f32(SHADES - 1u)));
}

// The cases are the CHANNELS of colourings.ts. Any other colouring is uploaded.
fn shadeOf(disk: u32) -> u32 {
  let value = values[disk];
  let bonded = value.y > 0.0;
  switch scene.channel {
    case 0u: { return shadeAt(value.x); }
    case 1u: { return shadeAt(value.y); }
    case 2u: { return select(SHADES, shadeAt(atan2(value.w, value.z)), bonded); }
    case 3u: { return select(SHADES, shadeAt(length(value.zw)), bonded); }
    default: { return extractBits(shades[disk / 4u], 8u * (disk % 4u), 8u); }
  }
}

// One triangle around each disk. Instance 0 is the image nearest to the camera, and 1 to 3 are those across the edges.
@vertex
fn place(@builtin(vertex_index) vertex: u32, @builtin(instance_index) image: u32) -> Footprint {
  let disk = vertex / 3u;
  let radius = radii[disk] * scene.scale;
  let reach = max(radius + scene.rim, select(0.0, scene.bell, scene.sharpness < 1.0));
  // The integers wrap and subtract exactly, so precision is best where the camera looks.
  let nearest = vec2f(bitcast<vec2i>(positions[disk] - scene.camera));
  let offset = nearest - vec2f(vec2u(image & 1u, image >> 1u)) * select(vec2f(-TURN), vec2f(TURN), nearest > vec2f(0));
  let centre = vec2f(dot(scene.axes.xy, offset), scene.axes.z * offset.y);
  let perPixel = vec2f(length(vec2f(1, scene.axes.y / scene.axes.z)) / scene.axes.x, -1 / scene.axes.z);
  if any(abs(offset) > TURN / 2 + reach * perPixel) || any(abs(centre) > scene.halfCanvas + reach) {
    return Footprint(vec4f(2, 2, 0, 1), vec3f(), vec3f());
  }
  let corner = centre + reach * array(vec2f(0, 2), vec2f(-1.7321, -1), vec2f(1.7321, -1))[vertex % 3u];
  return Footprint(
    vec4f(vec2f(1, -1) * corner / scene.halfCanvas, 0, 1),
    vec3f(centre + scene.halfCanvas, radius),
    unpack4x8unorm(palette[shadeOf(disk)]).rgb,
  );
}

@fragment
fn cover(footprint: Footprint) -> @location(0) vec4f {
  let radius = footprint.circle.z;
  let away = distance(footprint.corner.xy, footprint.circle.xy);
  let bell2 = scene.bell * scene.bell;
  let fall = max(0.0, 1 - away * away / bell2);
  let blurred = scene.gain * 5 * radius * radius / bell2 * fall * fall * fall * fall;
  let edge = sqrt(max(0.0, radius * radius - scene.rim * scene.rim / 5));
  let outline = smoothstep(-scene.rim, scene.rim, edge - away);
  // A large disk stays sharp even where the others are blurred.
  let sharpness = select(scene.sharpness, 1.0, radius > scene.bell);
  return mix(blurred, outline, sharpness) * vec4f(footprint.colour, 1);
}
