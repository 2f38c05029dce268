// The compute shaders, put together and bound to buffers.
import angles from "../../../shaders/angles.wgsl?raw";
import box from "../../../shaders/box.wgsl?raw";
import cellList from "../../../shaders/cell-list.wgsl?raw";
import freeArea from "../../../shaders/free-area.wgsl?raw";
import neighbours from "../../../shaders/neighbours.wgsl?raw";
import order from "../../../shaders/order.wgsl?raw";
import prefixSum from "../../../shaders/prefix-sum.wgsl?raw";
import reduce from "../../../shaders/reduce.wgsl?raw";
import thread from "../../../shaders/thread.wgsl?raw";
import { BOND_CUTOFF } from "../../analysis/order.js";

/** How many items of a pyramid's level make one of the next. */
export const FAN_IN = 32;
const WORKGROUP = 64;
const WORKGROUPS_IN_A_ROW = 1024;

const CONSTANTS = `const WORKGROUP = ${WORKGROUP}u; const FAN_IN = ${FAN_IN}u; const BOND_CUTOFF = ${BOND_CUTOFF};`;

/** The sources of each entry point. */
const SOURCES = {
  count: [box, cellList],
  gather: [prefixSum],
  spread: [prefixSum],
  place: [box, cellList],
  order: [box, neighbours, order],
  freeArea: [box, neighbours, angles, freeArea],
  sumDisks: [reduce],
  sumBlocks: [reduce],
};
type EntryPoint = keyof typeof SOURCES;

export type Pass = (encoder: GPUComputePassEncoder) => void;

const compiled = new WeakMap<GPUDevice, Partial<Record<EntryPoint, GPUComputePipeline>>>();

function pipelineFor(device: GPUDevice, entryPoint: EntryPoint): GPUComputePipeline {
  const pipelines = compiled.get(device) ?? {};
  compiled.set(device, pipelines);
  const code = [CONSTANTS, thread, ...SOURCES[entryPoint]].join("\n");
  pipelines[entryPoint] ??= device.createComputePipeline({
    label: entryPoint,
    layout: "auto",
    compute: { module: device.createShaderModule({ label: entryPoint, code }), entryPoint },
  });
  return pipelines[entryPoint];
}

/** Runs an entry point once for each of `items`, with the buffers at bindings 0, 1, … */
export function computePass(device: GPUDevice, entryPoint: EntryPoint, items: number, buffers: GPUBuffer[]): Pass {
  const pipeline = pipelineFor(device, entryPoint);
  const bindings = device.createBindGroup({
    layout: pipeline.getBindGroupLayout(0),
    entries: buffers.map((buffer, binding) => ({ binding, resource: { buffer } })),
  });
  const workgroups = Math.ceil(items / WORKGROUP);
  const rows = Math.ceil(workgroups / WORKGROUPS_IN_A_ROW);
  return (encoder) => {
    encoder.setPipeline(pipeline);
    encoder.setBindGroup(0, bindings);
    encoder.dispatchWorkgroups(Math.ceil(workgroups / rows), rows);
  };
}
