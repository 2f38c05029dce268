// Free areas and bond order of one picture after another. Each disk's values stay on the GPU; only sums come back.

import { orderOfSums } from "../geometry/bond-order.js";
import { gridFor, type MeasuredSystem } from "./grid.js";
import { type EntryPoint, FAN_IN, Pass, Submissions } from "./passes.js";

export interface Sums {
  totalArea: number;
  phi6: number | null;
}

/** The sizes in bytes of WGSL's types. */
const [SCALAR, VEC2, VEC4] = [4, 8, 16];
const SORTING_STEPS = 4;

/** A level of a pyramid, with the one that it sums. */
interface Level {
  items: number;
  pair: [below: GPUBuffer, above: GPUBuffer];
}

/** Without a number of items, it has one for each disk. */
interface Stage {
  pass: Pass;
  items?: number;
}

/** Stages that leave a result, and the buffer through which that is read back. */
interface Job {
  stages: Stage[];
  result: GPUBuffer;
  staging: GPUBuffer;
}

/** Calls come one at a time. They give undefined if the measurer was destroyed or the device lost meanwhile. */
export class Measurer {
  /** array<vec2u>: the last picture's positions. This and the next two are in the disks' own order. */
  readonly positions: GPUBuffer;
  /** array<f32> */
  readonly radii: GPUBuffer;
  /** array<vec4f>: A_i, the number of bonds, Re ψ6 and Im ψ6. */
  readonly values: GPUBuffer;

  private readonly device: GPUDevice;
  private readonly owned: { destroy(): void }[] = [];
  private readonly cells: GPUBuffer;
  private readonly measuring: Job;
  /** For the latest grid. Making its buffers takes far longer than filling them. */
  private coarsening?: Job & { grid: GPUBuffer };
  /** What the passes over a disk's or a cell's surroundings read. */
  private readonly neighbourhood: GPUBuffer[];
  private readonly system: MeasuredSystem;
  private uploadedRadii?: Float32Array;
  private readonly life = new AbortController();

  constructor(device: GPUDevice, system: MeasuredSystem) {
    const { STORAGE, UNIFORM, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
    const { n } = system;
    const grid = gridFor(system);
    this.device = device;
    this.system = system;
    this.positions = this.allocate(n * VEC2, STORAGE | COPY_DST);
    this.radii = this.allocate(n * SCALAR, STORAGE | COPY_DST);
    this.values = this.allocate(n * VEC4, STORAGE | COPY_SRC);
    // One more, for the end of the last cell.
    this.cells = this.allocate((grid.cells + 1) * SCALAR, STORAGE | COPY_DST);
    const box = this.allocate(grid.uniform.byteLength, UNIFORM | COPY_DST);
    const ranks = this.allocate(n * SCALAR, STORAGE);
    const sorted = this.allocate(n * VEC4, STORAGE);
    device.queue.writeBuffer(box, 0, grid.uniform);

    const counts = this.pyramid(this.cells, SCALAR);
    const sums = this.pyramid(this.values, VEC4);
    this.neighbourhood = [box, this.cells, sorted, this.values];
    const overDisks = (name: EntryPoint, buffers: GPUBuffer[], steps: number, constants?: string): Stage => ({
      pass: new Pass(device, name, buffers, steps, constants),
    });
    const overLevel = (name: EntryPoint, { items, pair }: Level): Stage => ({
      pass: new Pass(device, name, pair, FAN_IN),
      items,
    });
    const stages = [
      overDisks("count", [box, this.positions, ranks, this.cells], SORTING_STEPS),
      ...counts.map((level) => overLevel("gather", level)),
      ...counts.toReversed().map((level) => overLevel("spread", level)),
      overDisks("place", [box, this.positions, ranks, this.cells, this.radii, sorted], SORTING_STEPS),
      overDisks("order", this.neighbourhood, grid.steps.walk),
      overDisks("freeArea", this.neighbourhood, grid.steps.freeArea, `const CACHED = ${grid.cached}u;`),
      ...sums.map((level, height) => overLevel(height ? "sumBlocks" : "sumDisks", level)),
    ];
    this.owned.push(...stages.map(({ pass }) => pass));
    this.measuring = {
      stages,
      result: sums[sums.length - 1].pair[1],
      staging: this.allocate(VEC4, MAP_READ | COPY_DST),
    };
  }

  /** With `radii`, it measures only some of the system's disks, and the sums mean nothing. */
  async measure(positions: Uint32Array, radii = this.system.radii): Promise<Sums | undefined> {
    if (this.life.signal.aborted) return undefined;
    const { queue } = this.device;
    const work = new Submissions(this.device, this.life.signal);
    queue.writeBuffer(this.positions, 0, positions);
    if (radii !== this.uploadedRadii) queue.writeBuffer(this.radii, 0, radii);
    this.uploadedRadii = radii;
    work.commands.clearBuffer(this.cells);
    const read = await this.run(work, this.measuring, radii.length);
    if (!read) return undefined;
    const [totalArea, bonds, re, im] = read;
    return { totalArea, phi6: orderOfSums(re, im, bonds, radii.length) };
  }

  /** For each cell of a grid, four numbers: two sums over the disks that were measured last, and how many those are. */
  async coarsen(channel: number, columns: number, rows: number): Promise<Float32Array | undefined> {
    if (this.life.signal.aborted) return undefined;
    const { STORAGE, UNIFORM, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
    const { device } = this;
    const cells = columns * rows;
    if (this.coarsening?.result.size !== cells * VEC4) {
      this.dropCoarsening();
      const grid = device.createBuffer({ size: VEC4, usage: UNIFORM | COPY_DST });
      const result = device.createBuffer({ size: cells * VEC4, usage: STORAGE | COPY_SRC });
      const staging = device.createBuffer({ size: cells * VEC4, usage: MAP_READ | COPY_DST });
      const pass = new Pass(device, "coarsen", [...this.neighbourhood, grid, result], (4 * this.system.n) / cells);
      this.coarsening = { stages: [{ pass }], result, staging, grid };
    }
    device.queue.writeBuffer(this.coarsening.grid, 0, Uint32Array.of(columns, rows, channel));
    return this.run(new Submissions(device, this.life.signal), this.coarsening, cells);
  }

  destroy(): void {
    this.life.abort();
    this.dropCoarsening();
    for (const part of this.owned) part.destroy();
  }

  private dropCoarsening(): void {
    const { grid, result, staging, stages } = this.coarsening ?? {};
    for (const part of [grid, result, staging, stages?.[0].pass]) part?.destroy();
  }

  private async run(
    work: Submissions,
    { stages, result, staging }: Job,
    usualItems: number,
  ): Promise<Float32Array | undefined> {
    try {
      for (const { pass, items = usualItems } of stages) await work.run(pass, items);
      this.life.signal.throwIfAborted();
      work.commands.copyBufferToBuffer(result, 0, staging, 0, staging.size);
      await Promise.all([work.submit(), staging.mapAsync(GPUMapMode.READ)]);
      const numbers = new Float32Array(staging.getMappedRange().slice(0));
      staging.unmap();
      return numbers;
    } catch {
      // It was destroyed meanwhile, or the device was lost, which its owner learns from `device.lost`.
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
