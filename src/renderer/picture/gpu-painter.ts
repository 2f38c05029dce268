// The WebGPU back end. It draws straight from the buffers that the compute passes fill.

import { Measurer } from "../../gpu/measurer.js";
import { resolvesCages } from "../../gpu/resolution.js";
import type { SystemInfo } from "../../protocol/lane.js";
import type { CoarseField, Picture } from "../../protocol/picture.js";
import type { Grid } from "../../protocol/viewport.js";
import { axesOf } from "./camera.js";
import { CHANNELS, type Channel, COLOURINGS } from "./colourings.js";
import disksShader from "./draw-disks.wgsl?raw";
import resolveShader from "./draw-resolve.wgsl?raw";
import { type Drawing, type Painter, type Readings, RIM } from "./painter.js";
import { SHADES } from "./palette.js";

const SUMS_FORMAT = "rgba16float";
const SCENE_WORDS = 16;
/** A disk in a corner of the box shows four times. */
const IMAGES = 4;

/** What is on the GPU for one run. */
interface Run {
  system: SystemInfo;
  measurer: Measurer;
  shades: GPUBuffer;
  bindings: GPUBindGroup;
  /** Magnified positions need their own buffer, since the compute passes measure the true ones. Made on first use. */
  magnified?: { positions: GPUBuffer; bindings: GPUBindGroup };
  /** The picture that the buffers hold, and the latest field of it. */
  loaded?: { picture: Picture; readings?: Readings; field?: CoarseField };
}

function pipelineOf(device: GPUDevice, code: string, target: GPUColorTargetState): GPURenderPipeline {
  const module = device.createShaderModule({ code });
  return device.createRenderPipeline({ layout: "auto", vertex: { module }, fragment: { module, targets: [target] } });
}

/** The shader's `Scene`. */
function packScene({ view, scale, sharpness, bell, gain, shades }: Drawing): Uint32Array<ArrayBuffer> {
  const { across, lean, up } = axesOf(view);
  const [channel, range] = "channel" in shades ? [CHANNELS.indexOf(shades.channel), shades.range] : [-1, [0, 1]];
  const floats = [view.width / 2, view.height / 2, across, lean, up, scale, ...range, sharpness, bell, gain, RIM];
  const words = new Uint32Array(SCENE_WORDS);
  words.set([view.u, view.v, ...new Uint32Array(Float32Array.from(floats).buffer), channel]);
  return words;
}

function meansOf(sums: Float32Array, part: number): Float32Array {
  const means = new Float32Array(sums.length / 4);
  for (let cell = 0; cell < means.length; cell++) means[cell] = sums[4 * cell + part] / sums[4 * cell + 2];
  return means;
}

export class GpuPainter implements Painter {
  readonly name = "webgpu";
  readonly measures = true;
  readonly #canvas = new OffscreenCanvas(1, 1);
  readonly #context = this.#canvas.getContext("webgpu") as GPUCanvasContext;
  readonly #disks: GPURenderPipeline;
  readonly #resolve: GPURenderPipeline;
  readonly #scene: GPUBuffer;
  readonly #palette: GPUBuffer;
  #sums?: GPUTexture;
  #run?: Run;
  #destroyed = false;

  constructor(private readonly device: GPUDevice) {
    const { UNIFORM, STORAGE, COPY_DST } = GPUBufferUsage;
    const format = navigator.gpu.getPreferredCanvasFormat();
    const add: GPUBlendComponent = { srcFactor: "one", dstFactor: "one" };
    this.#context.configure({ device, format, alphaMode: "premultiplied" });
    this.#disks = pipelineOf(device, disksShader, { format: SUMS_FORMAT, blend: { color: add, alpha: add } });
    this.#resolve = pipelineOf(device, resolveShader, { format });
    this.#scene = device.createBuffer({ size: 4 * SCENE_WORDS, usage: UNIFORM | COPY_DST });
    this.#palette = device.createBuffer({ size: 4 * (SHADES + 1), usage: STORAGE | COPY_DST });
  }

  async load(system: SystemInfo, picture: Picture): Promise<{ readings?: Readings } | undefined> {
    if (this.#destroyed) return undefined;
    const run = this.#runOf(system);
    if (run.loaded?.picture === picture) return run.loaded;
    run.loaded = undefined;
    const { positions, subset, accepted, totalArea: kernelArea } = picture;
    const sums = await run.measurer.measure(positions, subset?.radii);
    if (!sums) return undefined;
    const meanArea = (kernelArea ?? sums.totalArea) / system.n;
    const unresolved = !resolvesCages({ ...system, step: system.settings.step }, meanArea);
    const readings = { accepted, phi6: sums.phi6, gpuArea: sums.totalArea, kernelArea, unresolved };
    run.loaded = { picture, readings: subset ? undefined : readings };
    return run.loaded;
  }

  async coarsen(quantity: Channel, grid: Grid): Promise<CoarseField | undefined> {
    const { measurer, loaded } = this.#run ?? {};
    if (!measurer || !loaded) return undefined;
    const known = loaded.field;
    if (known?.quantity === quantity && known.columns === grid.columns && known.rows === grid.rows) return known;
    const sums = await measurer.coarsen(CHANNELS.indexOf(quantity), grid.columns, grid.rows);
    loaded.field = sums && {
      quantity,
      ...grid,
      means: meansOf(sums, 0),
      imaginary: COLOURINGS[quantity].coarse?.ofMeanPsi6 ? meansOf(sums, 1) : undefined,
    };
    return loaded.field;
  }

  async draw(drawing: Drawing): Promise<ImageBitmap | undefined> {
    const run = this.#run;
    if (!run || this.#destroyed) return undefined;
    const { queue } = this.device;
    if (!("channel" in drawing.shades)) queue.writeBuffer(run.shades, 0, drawing.shades);
    queue.writeBuffer(this.#scene, 0, packScene(drawing));
    queue.writeBuffer(this.#palette, 0, drawing.palette);
    this.#render(run, drawing);
    // Waiting here keeps frames from piling up on the GPU, and the page from blocking on an unfinished image.
    const lost = await queue.onSubmittedWorkDone().catch(() => true);
    return lost || this.#destroyed ? undefined : this.#canvas.transferToImageBitmap();
  }

  destroy(): void {
    this.#destroyed = true;
    for (const part of [this.#scene, this.#palette, this.#sums]) part?.destroy();
    this.#endRun();
    this.#context.unconfigure();
  }

  #runOf(system: SystemInfo): Run {
    if (this.#run?.system === system) return this.#run;
    this.#endRun();
    const { device } = this;
    const measurer = new Measurer(device, { ...system, step: system.settings.step });
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
    const shades = device.createBuffer({ size: 4 * Math.ceil(system.n / 4), usage });
    this.#run = { system, measurer, shades, bindings: this.#bind(measurer.positions, measurer, shades) };
    return this.#run;
  }

  #endRun(): void {
    for (const part of [this.#run?.measurer, this.#run?.shades, this.#run?.magnified?.positions]) part?.destroy();
  }

  #bind(positions: GPUBuffer, { radii, values }: Measurer, shades: GPUBuffer): GPUBindGroup {
    const buffers = [this.#scene, positions, radii, values, shades, this.#palette];
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    return this.device.createBindGroup({ layout: this.#disks.getBindGroupLayout(0), entries });
  }

  #magnify(run: Run, places: Uint32Array): GPUBindGroup {
    if (!run.magnified) {
      const { size, usage } = run.measurer.positions;
      const positions = this.device.createBuffer({ size, usage });
      run.magnified = { positions, bindings: this.#bind(positions, run.measurer, run.shades) };
    }
    this.device.queue.writeBuffer(run.magnified.positions, 0, places);
    return run.magnified.bindings;
  }

  #render(run: Run, { view: { width, height }, places, radii }: Drawing): void {
    const { device } = this;
    if (this.#sums?.width !== width || this.#sums.height !== height) {
      const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
      this.#sums?.destroy();
      this.#sums = device.createTexture({ size: [width, height], format: SUMS_FORMAT, usage });
      Object.assign(this.#canvas, { width, height });
    }
    const sums = this.#sums.createView();
    const commands = device.createCommandEncoder();
    const begin = (view: GPUTextureView, pipeline: GPURenderPipeline, group: GPUBindGroup): GPURenderPassEncoder => {
      const pass = commands.beginRenderPass({ colorAttachments: [{ view, loadOp: "clear", storeOp: "store" }] });
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, group);
      return pass;
    };

    const magnified = places !== run.loaded?.picture.positions;
    const disks = begin(sums, this.#disks, magnified ? this.#magnify(run, places) : run.bindings);
    disks.draw(3 * radii.length, IMAGES);
    disks.end();
    const layout = this.#resolve.getBindGroupLayout(0);
    const source = device.createBindGroup({ layout, entries: [{ binding: 0, resource: sums }] });
    const resolve = begin(this.#context.getCurrentTexture().createView(), this.#resolve, source);
    resolve.draw(3);
    resolve.end();
    device.queue.submit([commands.finish()]);
  }
}
