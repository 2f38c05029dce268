// The WebGPU back end. It draws straight from the buffers that the compute passes fill.
import disksShader from "../../../shaders/draw-disks.wgsl?raw";
import resolveShader from "../../../shaders/draw-resolve.wgsl?raw";
import type { Picture, SystemInfo } from "../../protocol/lane.js";
import { Measurer } from "../gpu/measurer.js";
import { resolvesCages } from "../gpu/resolution.js";
import { axesOf } from "./camera.js";
import { CanvasPainter } from "./canvas-painter.js";
import { CHANNELS, COLOURINGS, type Range } from "./colourings.js";
import { diskScaleOf, footprintOf, type Painter, type Painting, type Readings, RIM, type Scene } from "./painter.js";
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
  /** The same with other positions, since the passes must go on measuring the true ones. Made on first use. */
  magnified?: { positions: GPUBuffer; bindings: GPUBindGroup };
  measured?: { picture: Picture; readings: Readings };
}

function pipelineOf(device: GPUDevice, code: string, target: GPUColorTargetState): GPURenderPipeline {
  const module = device.createShaderModule({ code });
  return device.createRenderPipeline({ layout: "auto", vertex: { module }, fragment: { module, targets: [target] } });
}

/** The shader's `Scene`. */
function packScene(scene: Scene, range: Range, channel: number): Uint32Array<ArrayBuffer> {
  const { view } = scene;
  const { across, lean, up } = axesOf(view);
  const { sharpness, bell, gain } = footprintOf(scene);
  const words = new Uint32Array(SCENE_WORDS);
  const floats = [
    view.width / 2,
    view.height / 2,
    across,
    lean,
    up,
    diskScaleOf(scene),
    ...range,
    sharpness,
    bell,
    gain,
    RIM,
  ];
  words.set([view.u, view.v, ...new Uint32Array(Float32Array.from(floats).buffer), channel]);
  return words;
}

export class GpuPainter implements Painter {
  readonly #canvas = new OffscreenCanvas(1, 1);
  readonly #context = this.#canvas.getContext("webgpu") as GPUCanvasContext;
  readonly #canvasPainter = new CanvasPainter();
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

  async paint(scene: Scene): Promise<Painting | undefined> {
    if (this.#destroyed) return undefined;
    const { system, picture, colouring } = scene;
    const { queue } = this.device;
    const run = this.#runOf(system);
    const readings = await this.#measure(run, picture);
    if (!readings || this.#destroyed) return undefined;

    const scheme = COLOURINGS[colouring];
    const channel = scheme.channel === "area" && readings.unresolved ? "uploaded" : (scheme.channel ?? "uploaded");
    let range: Range | undefined;
    if (channel === "uploaded") {
      const shading = await this.#canvasPainter.shade(scene);
      if (!shading) return undefined;
      queue.writeBuffer(run.shades, 0, shading.shades);
      range = shading.range;
    } else
      range =
        scene.sharedRange ??
        scheme.range({ system, meanArea: (readings.gpuArea ?? 0) / system.n, phi6: readings.phi6 });

    queue.writeBuffer(this.#scene, 0, packScene(scene, range ?? [0, 1], CHANNELS.indexOf(channel)));
    queue.writeBuffer(this.#palette, 0, scene.palette);
    this.#draw(run, scene);
    // Waiting here keeps frames from piling up on the GPU, and the page from blocking on an unfinished image.
    const lost = await queue.onSubmittedWorkDone().catch(() => true);
    return lost || this.#destroyed ? undefined : { image: this.#canvas.transferToImageBitmap(), range, readings };
  }

  destroy(): void {
    this.#destroyed = true;
    for (const part of [this.#canvasPainter, this.#scene, this.#palette, this.#sums]) part?.destroy();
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

  async #measure(run: Run, picture: Picture): Promise<Readings | undefined> {
    if (run.measured?.picture === picture) return run.measured.readings;
    run.measured = undefined;
    const sums = await run.measurer.measure(picture.positions);
    if (!sums) return undefined;
    const { system } = run;
    const meanArea = (picture.totalArea ?? sums.totalArea) / system.n;
    const readings: Readings = {
      backEnd: "webgpu",
      accepted: picture.accepted,
      phi6: sums.phi6,
      gpuArea: sums.totalArea,
      kernelArea: picture.totalArea,
      unresolved: !resolvesCages({ ...system, step: system.settings.step }, meanArea),
    };
    run.measured = { picture, readings };
    return readings;
  }

  #draw(run: Run, { view: { width, height }, magnified }: Scene): void {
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

    const disks = begin(sums, this.#disks, magnified ? this.#magnify(run, magnified) : run.bindings);
    disks.draw(3 * run.system.n, IMAGES);
    disks.end();
    const layout = this.#resolve.getBindGroupLayout(0);
    const source = device.createBindGroup({ layout, entries: [{ binding: 0, resource: sums }] });
    const resolve = begin(this.#context.getCurrentTexture().createView(), this.#resolve, source);
    resolve.draw(3);
    resolve.end();
    device.queue.submit([commands.finish()]);
  }
}
