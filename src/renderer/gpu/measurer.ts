// Free areas and bond order of one picture after another. Each disk's values stay on the GPU; only sums come back.
import { gridFor, type MeasuredSystem } from "./grid.js";
import { computePass, FAN_IN, type Pass } from "./passes.js";

export interface Sums {
  totalArea: number;
  phi6: number | null;
}

/** The sizes in bytes of WGSL's types. */
const [SCALAR, VEC2, VEC4] = [4, 8, 16];
/** How many frames' sums may be on their way back at once. */
const STAGING_BUFFERS = 3;

/** A level of a pyramid, with the one that it sums. */
interface Level {
  items: number;
  pair: [below: GPUBuffer, above: GPUBuffer];
}

export class Measurer {
  /** array<vec2u>: the last picture's positions. This and the next two are in the disks' own order. */
  readonly positions: GPUBuffer;
  /** array<f32> */
  readonly radii: GPUBuffer;
  /** array<vec4f>: A_i, the number of bonds, Re ψ6 and Im ψ6. */
  readonly values: GPUBuffer;

  private readonly device: GPUDevice;
  private readonly owned: GPUBuffer[] = [];
  private readonly idleStaging: GPUBuffer[];
  private readonly cells: GPUBuffer;
  private readonly sums: GPUBuffer;
  private readonly passes: Pass[];
  private destroyed = false;

  constructor(device: GPUDevice, system: MeasuredSystem) {
    const { STORAGE, UNIFORM, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
    const { n } = system;
    const grid = gridFor(system);
    this.device = device;
    this.positions = this.allocate(n * VEC2, STORAGE | COPY_DST);
    this.radii = this.allocate(n * SCALAR, STORAGE | COPY_DST);
    this.values = this.allocate(n * VEC4, STORAGE | COPY_SRC);
    // One more, for the end of the last cell.
    this.cells = this.allocate((grid.cells + 1) * SCALAR, STORAGE | COPY_DST);
    this.idleStaging = Array.from({ length: STAGING_BUFFERS }, () => this.allocate(VEC4, MAP_READ | COPY_DST));
    const box = this.allocate(grid.uniform.byteLength, UNIFORM | COPY_DST);
    const ranks = this.allocate(n * SCALAR, STORAGE);
    const sorted = this.allocate(n * VEC4, STORAGE);
    device.queue.writeBuffer(box, 0, grid.uniform);
    device.queue.writeBuffer(this.radii, 0, system.radii);

    const counts = this.pyramid(this.cells, SCALAR);
    const sums = this.pyramid(this.values, VEC4);
    this.sums = sums[sums.length - 1].pair[1];
    this.passes = [
      computePass(device, "count", n, [box, this.positions, ranks, this.cells]),
      ...counts.map(({ items, pair }) => computePass(device, "gather", items, pair)),
      ...counts.toReversed().map(({ items, pair }) => computePass(device, "spread", items, pair)),
      computePass(device, "place", n, [box, this.positions, ranks, this.cells, this.radii, sorted]),
      computePass(device, "order", n, [box, this.cells, sorted, this.values]),
      computePass(device, "freeArea", n, [box, this.cells, sorted, this.values]),
      ...sums.map(({ items, pair }, level) => computePass(device, level ? "sumBlocks" : "sumDisks", items, pair)),
    ];
  }

  /**
   * Submits the passes before it returns, so that whatever is drawn next sees their values. There are no sums if too
   * many earlier ones are still on their way, or if the device is gone.
   */
  async measure(positions: Uint32Array): Promise<Sums | undefined> {
    if (this.destroyed) return undefined;
    const { device } = this;
    device.queue.writeBuffer(this.positions, 0, positions);
    const commands = device.createCommandEncoder();
    commands.clearBuffer(this.cells);
    const encoder = commands.beginComputePass();
    for (const pass of this.passes) pass(encoder);
    encoder.end();
    const staging = this.idleStaging.pop();
    if (staging) commands.copyBufferToBuffer(this.sums, 0, staging, 0, VEC4);
    device.queue.submit([commands.finish()]);
    return staging && this.read(staging);
  }

  destroy(): void {
    this.destroyed = true;
    for (const buffer of this.owned) buffer.destroy();
  }

  private async read(staging: GPUBuffer): Promise<Sums | undefined> {
    try {
      await staging.mapAsync(GPUMapMode.READ);
      const [totalArea, bonds, re, im] = new Float32Array(staging.getMappedRange());
      staging.unmap();
      this.idleStaging.push(staging);
      return { totalArea, phi6: bonds > 0 ? Math.min(1, Math.hypot(re, im) / bonds) : null };
    } catch {
      // The buffer was destroyed meanwhile, or the device was lost, which `backEnd` reports.
      return undefined;
    }
  }

  private allocate(size: number, usage: GPUBufferUsageFlags): GPUBuffer {
    const buffer = this.device.createBuffer({ size, usage });
    this.owned.push(buffer);
    return buffer;
  }

  /** Ever smaller levels over a buffer, up to a single item. */
  private pyramid(below: GPUBuffer, itemSize: number): Level[] {
    const items = Math.ceil(below.size / itemSize / FAN_IN);
    const above = this.allocate(items * itemSize, GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC);
    return [{ items, pair: [below, above] }, ...(items > 1 ? this.pyramid(above, itemSize) : [])];
  }
}
