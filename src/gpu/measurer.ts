// Free areas and bond order of one picture after another. Each disk's values stay on the GPU; only sums come back.

import { orderOfSums } from "../geometry/bond-order.js";
import { gridFor, type MeasuredSystem } from "./grid.js";
import { type EntryPoint, FAN_IN, Pass, Submissions } from "./passes.js";
import { Upload } from "./upload.js";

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

/** What passes leave on the GPU, and the buffer through which it is read back. */
type Result = Record<"sums" | "staging", GPUBuffer>;
type Field = Result & { grid: GPUBuffer; pass: Pass };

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
  private readonly upload: Upload;
  private readonly cells: GPUBuffer;
  private readonly stages: Stage[];
  private readonly sums: Result;
  /** What the passes over a disk's or a cell's surroundings read. */
  private readonly neighbourhood: GPUBuffer[];
  private readonly system: MeasuredSystem;
  private field?: Field;
  private uploadedRadii?: Float32Array;
  private readonly life = new AbortController();

  constructor(device: GPUDevice, system: MeasuredSystem) {
    const { STORAGE, UNIFORM, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
    const { n } = system;
    const grid = gridFor(system);
    this.device = device;
    this.system = system;
    this.upload = new Upload(device, n * VEC2);
    this.positions = this.upload.buffer;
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
    this.stages = [
      overDisks("count", [box, this.positions, ranks, this.cells], SORTING_STEPS),
      ...counts.map((level) => overLevel("gather", level)),
      ...counts.toReversed().map((level) => overLevel("spread", level)),
      overDisks("place", [box, this.positions, ranks, this.cells, this.radii, sorted], SORTING_STEPS),
      overDisks("order", this.neighbourhood, grid.steps.walk),
      overDisks("freeArea", this.neighbourhood, grid.steps.freeArea, `const CACHED = ${grid.cached}u;`),
      ...sums.map((level, height) => overLevel(height ? "sumBlocks" : "sumDisks", level)),
    ];
    this.owned.push(this.upload, ...this.stages.map(({ pass }) => pass));
    this.sums = { sums: sums[sums.length - 1].pair[1], staging: this.allocate(VEC4, MAP_READ | COPY_DST) };
  }

  /** With `radii`, it measures only some of the system's disks, and the sums mean nothing. */
  async measure(positions: Uint32Array, radii = this.system.radii): Promise<Sums | undefined> {
    const read = await this.read(async (work) => {
      if (radii !== this.uploadedRadii) this.device.queue.writeBuffer(this.radii, 0, radii);
      this.uploadedRadii = radii;
      work.commands.clearBuffer(this.cells);
      await this.upload.write(work.commands, positions);
      for (const { pass, items = radii.length } of this.stages) await work.run(pass, items);
      return this.sums;
    });
    if (!read) return undefined;
    const [totalArea, bonds, re, im] = read;
    return { totalArea, phi6: orderOfSums(re, im, bonds, radii.length) };
  }

  /** For each cell of a grid, four numbers: two sums over the disks that were measured last, and how many those are. */
  coarsen(channel: number, columns: number, rows: number): Promise<Float32Array | undefined> {
    return this.read(async (work) => {
      const field = this.fieldOf(columns * rows);
      this.device.queue.writeBuffer(field.grid, 0, Uint32Array.of(columns, rows, channel));
      await work.run(field.pass, columns * rows);
      return field;
    });
  }

  destroy(): void {
    this.life.abort();
    this.dropField();
    for (const part of this.owned) part.destroy();
  }

  /** Does the work, and reads its result back. */
  private async read(job: (work: Submissions) => Promise<Result>): Promise<Float32Array | undefined> {
    const { signal } = this.life;
    try {
      signal.throwIfAborted();
      const work = new Submissions(this.device, signal);
      const { sums, staging } = await job(work);
      signal.throwIfAborted();
      work.commands.copyBufferToBuffer(sums, 0, staging, 0, staging.size);
      await Promise.all([work.submit(), staging.mapAsync(GPUMapMode.READ)]);
      const numbers = new Float32Array(staging.getMappedRange().slice(0));
      staging.unmap();
      return numbers;
    } catch (error) {
      // WebGPU's own refusals come from a lost device, which its owner learns of from `device.lost`.
      if (signal.aborted || error instanceof DOMException) return undefined;
      throw error;
    }
  }

  /** Making a field's buffers takes far longer than filling them, so the last are kept. */
  private fieldOf(cells: number): Field {
    if (this.field?.sums.size === cells * VEC4) return this.field;
    this.dropField();
    const { STORAGE, UNIFORM, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
    const { device } = this;
    const grid = device.createBuffer({ size: VEC4, usage: UNIFORM | COPY_DST });
    const sums = device.createBuffer({ size: cells * VEC4, usage: STORAGE | COPY_SRC });
    const staging = device.createBuffer({ size: cells * VEC4, usage: MAP_READ | COPY_DST });
    const pass = new Pass(device, "coarsen", [...this.neighbourhood, grid, sums], (4 * this.system.n) / cells);
    this.field = { grid, sums, staging, pass };
    return this.field;
  }

  private dropField(): void {
    for (const part of Object.values(this.field ?? {})) part.destroy();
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
