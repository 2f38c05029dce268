// The compute shaders, put together and bound to buffers.
import SHADERS from "#shaders";
import { BOND_CUTOFF } from "../geometry/bond-order.js";
import { recordSubmission, stepsPerSubmission } from "./budget.js";

/** How many items of a pyramid's level make one of the next. */
export const FAN_IN = 32;
const WORKGROUP = 64;
const MOST_WORKGROUPS = 0xffff;

const CONSTANTS = `const WORKGROUP = ${WORKGROUP}u; const FAN_IN = ${FAN_IN}u; const BOND_CUTOFF = ${BOND_CUTOFF};`;

/** The files in shaders/ that each entry point needs, besides thread.wgsl. */
const SOURCES = {
  count: ["box", "cell-list"],
  gather: ["prefix-sum"],
  spread: ["prefix-sum"],
  place: ["box", "cell-list"],
  order: ["box", "neighbours", "order"],
  freeArea: ["box", "neighbours", "angles", "free-area"],
  sumDisks: ["reduce"],
  sumBlocks: ["reduce"],
  coarsen: ["box", "field"],
};
export type EntryPoint = keyof typeof SOURCES;

const compiled = new WeakMap<GPUDevice, Record<string, GPUComputePipeline>>();

function pipelineFor(device: GPUDevice, entryPoint: EntryPoint, constants: string): GPUComputePipeline {
  const pipelines = compiled.get(device) ?? {};
  compiled.set(device, pipelines);
  const code = [
    CONSTANTS,
    constants,
    ...["thread", ...SOURCES[entryPoint]].map((name) => SHADERS[`${name}.wgsl`]),
  ].join("\n");
  pipelines[entryPoint + constants] ??= device.createComputePipeline({
    label: entryPoint,
    layout: "auto",
    compute: { module: device.createShaderModule({ label: entryPoint, code }), entryPoint },
  });
  return pipelines[entryPoint + constants];
}

/** An entry point with its buffers at bindings 0, 1, …, the steps that it takes for one item, and WGSL constants of its own. */
export class Pass {
  readonly #pipeline: GPUComputePipeline;
  readonly #groups: GPUBindGroup[];
  readonly #slice: GPUBuffer;

  constructor(
    private readonly device: GPUDevice,
    entryPoint: EntryPoint,
    buffers: GPUBuffer[],
    readonly steps: number,
    constants = "",
  ) {
    this.#pipeline = pipelineFor(device, entryPoint, constants);
    this.#slice = device.createBuffer({ size: 8, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
    this.#groups = [buffers, [this.#slice]].map((group, index) =>
      device.createBindGroup({
        layout: this.#pipeline.getBindGroupLayout(index),
        entries: group.map((buffer, binding) => ({ binding, resource: { buffer } })),
      }),
    );
  }

  /** Once in a submission at most, since the slice is written ahead of that. */
  dispatch(commands: GPUCommandEncoder, first: number, end: number): void {
    this.device.queue.writeBuffer(this.#slice, 0, Uint32Array.of(first, end));
    const encoder = commands.beginComputePass();
    encoder.setPipeline(this.#pipeline);
    for (const [index, group] of this.#groups.entries()) encoder.setBindGroup(index, group);
    encoder.dispatchWorkgroups(Math.ceil((end - first) / WORKGROUP));
    encoder.end();
  }

  destroy(): void {
    this.#slice.destroy();
  }
}

/** Passes one after another, cut into submissions that keep within the budget. Each waits for the one before it. */
export class Submissions {
  commands: GPUCommandEncoder;
  #steps = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly signal: AbortSignal,
  ) {
    this.commands = device.createCommandEncoder();
  }

  async run(pass: Pass, items: number): Promise<void> {
    for (let first = 0; first < items; ) {
      const fits = this.#steps + items * pass.steps <= stepsPerSubmission();
      if (first > 0 || (this.#steps > 0 && !fits)) await this.submit();
      this.signal.throwIfAborted();
      const workgroups = Math.floor(stepsPerSubmission() / pass.steps / WORKGROUP);
      const end = Math.min(items, first + WORKGROUP * Math.max(1, Math.min(MOST_WORKGROUPS, workgroups)));
      pass.dispatch(this.commands, first, end);
      this.#steps += (end - first) * pass.steps;
      first = end;
    }
  }

  async submit(): Promise<void> {
    this.signal.throwIfAborted();
    const [steps, began] = [this.#steps, performance.now()];
    this.device.queue.submit([this.commands.finish()]);
    this.commands = this.device.createCommandEncoder();
    this.#steps = 0;
    await this.device.queue.onSubmittedWorkDone();
    recordSubmission(steps, performance.now() - began);
  }
}
