// The compute shaders, set against the kernel.
import { cutoffBonds, localOrder } from "../../src/geometry/bond-order.js";
import { toFractions } from "../../src/geometry/fractions.js";
import type { MeasuredSystem } from "../../src/gpu/grid.js";
import { Measurer } from "../../src/gpu/measurer.js";
import { resolvesCages } from "../../src/gpu/resolution.js";
import { phi6, type Simulation } from "../../src/index.js";
import { areaTolerance } from "./rounding.js";

/** A disk's bound from float32 takes its whole free region, so a larger system has it checked on a sample. */
const MOST_TRACED = 2000;

export function systemOf(simulation: Simulation, swelling = 0): MeasuredSystem {
  const { box, radii } = simulation.configuration();
  const { step } = simulation.dynamics;
  return { n: radii.length, box, step, radii: Float32Array.from(radii, (radius) => radius * (1 + swelling)) };
}

/** Measures another picture first, so that anything left over from a frame would show. */
async function measure(device: GPUDevice, system: MeasuredSystem, positions: Uint32Array) {
  const measurer = new Measurer(device, system);
  await measurer.measure(positions.map((fraction) => fraction + 2 ** 30));
  const sums = await measurer.measure(positions);
  const { size } = measurer.values;
  const copy = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const commands = device.createCommandEncoder();
  commands.copyBufferToBuffer(measurer.values, 0, copy, 0, size);
  device.queue.submit([commands.finish()]);
  await copy.mapAsync(GPUMapMode.READ);
  const values = new Float32Array(copy.getMappedRange().slice(0));
  copy.destroy();
  measurer.destroy();
  if (!sums) throw new Error("No sums came back.");
  return { ...sums, values };
}

/** How far the GPU is from the kernel on a simulation's present state. `swelling` plants a fault in the GPU's radii. */
export async function compare(device: GPUDevice, simulation: Simulation, { swelling = 0 } = {}) {
  const configuration = simulation.configuration();
  const system = systemOf(simulation, swelling);
  const { n, box, step } = system;
  const gpu = await measure(device, system, toFractions(configuration));
  const { areas, total } = simulation.freeAreas();
  const { psi6, neighbours } = localOrder(n, cutoffBonds(configuration));
  const order = phi6(configuration);
  const errors = {
    /** The worst disk's error, as a share of what is allowed: 1% of A_i or 1e-5·πσ_s², whichever is more. */
    worstArea: 0,
    /** The same as a share of what float32's rounding can explain. */
    worstRounding: 0,
    totalArea: Math.abs(gpu.totalArea / total - 1),
    phi6: gpu.phi6 === order ? 0 : Math.abs((gpu.phi6 ?? Number.NaN) - (order ?? Number.NaN)),
    /** Disks with another number of bonds, and the worst ψ6 among the rest. */
    otherBonds: 0,
    worstPsi6: 0,
  };
  for (let i = 0; i < n; i++) {
    const [area, bonds, re, im] = gpu.values.subarray(4 * i, 4 * i + 4);
    const allowed = Math.max(0.01 * areas[i], 1e-5 * Math.PI * step ** 2);
    const error = Math.abs(area - areas[i]);
    errors.worstArea = Math.max(errors.worstArea, error / allowed);
    if (i % Math.ceil(n / MOST_TRACED) === 0)
      errors.worstRounding = Math.max(errors.worstRounding, error / areaTolerance(box, simulation.freeRegion(i)));
    if (bonds !== neighbours[i]) errors.otherBonds++;
    else errors.worstPsi6 = Math.max(errors.worstPsi6, Math.hypot(re - psi6[2 * i], im - psi6[2 * i + 1]));
  }
  return { ...errors, meanArea: total / n, resolved: resolvesCages(system, total / n) };
}
