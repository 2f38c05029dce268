// What the tests run in the browser.
import { budgetAfter, stepsPerSubmission } from "../../src/gpu/budget.js";
import type { MeasuredSystem } from "../../src/gpu/grid.js";
import { Measurer } from "../../src/gpu/measurer.js";
import { type BackEnd, backEnd } from "../../src/renderer/back-end.js";

async function settled(): Promise<BackEnd> {
  while (backEnd.value.kind === "pending") await new Promise((resolve) => setTimeout(resolve, 10));
  return backEnd.value;
}

async function device(): Promise<GPUDevice> {
  const found = await settled();
  if (found.kind !== "webgpu") throw new Error(JSON.stringify(found));
  return found.device;
}

/** Measures another picture first, so that anything left over from a frame would show. */
async function measure(system: MeasuredSystem, positions: Uint32Array) {
  const gpu = await device();
  const measurer = new Measurer(gpu, system);
  void measurer.measure(positions.map((fraction) => fraction + 2 ** 30));
  const sums = await measurer.measure(positions);
  const { size } = measurer.values;
  const copy = gpu.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const commands = gpu.createCommandEncoder();
  commands.copyBufferToBuffer(measurer.values, 0, copy, 0, size);
  gpu.queue.submit([commands.finish()]);
  await copy.mapAsync(GPUMapMode.READ).catch(device);
  const values = new Float32Array(copy.getMappedRange().slice(0));
  copy.destroy();
  measurer.destroy();
  if (!sums) throw new Error("No sums came back.");
  return { ...sums, values };
}

const harness = { Measurer, budgetAfter, stepsPerSubmission, settled, device, measure };
Object.assign(globalThis, { harness });
export type Harness = typeof harness;
