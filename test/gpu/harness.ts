// The real shaders in Chromium, set against the kernel.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { build, type Rolldown } from "vite";
import { cutoffBonds, localOrder } from "../../src/geometry/bond-order.js";
import { toFractions } from "../../src/geometry/fractions.js";
import { resolvesCages } from "../../src/gpu/resolution.js";
import { phi6, type Simulation } from "../../src/index.js";
import { launchChromium } from "../support/browser.js";
import type { Harness } from "./page.js";
import { areaTolerance } from "./rounding.js";

declare const harness: Harness;

/** A disk's bound from float32 takes its whole free region, so a larger system has it checked on a sample. */
const MOST_TRACED = 2000;

async function bundle(): Promise<string> {
  const entry = fileURLToPath(new URL("page.ts", import.meta.url));
  const lib = { entry, name: "page", formats: ["iife" as const] };
  const built = await build({ configFile: false, logLevel: "error", build: { write: false, lib } });
  return (built as Rolldown.RolldownOutput[])[0].output[0].code;
}

/** A browser whose pages hold `harness`. WebGPU needs a secure origin, which loopback is. */
export async function openBrowser({ gpu = true } = {}) {
  const content = await bundle();
  const server = createServer((_, response) => response.setHeader("Content-Type", "text/html").end("<!doctype html>"));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await launchChromium({ gpu });
  return {
    async newPage(): Promise<Page> {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      await page.addScriptTag({ content });
      return page;
    },
    async close(): Promise<void> {
      await browser.close();
      server.close();
    },
  };
}

/** How far the GPU is from the kernel on a simulation's present state. `swelling` plants a fault in the GPU's radii. */
export async function compare(page: Page, simulation: Simulation, { swelling = 0 } = {}) {
  const configuration = simulation.configuration();
  const { box } = configuration;
  const { step } = simulation.dynamics;
  const n = configuration.radii.length;
  const system = { n, box, step, radii: Float32Array.from(configuration.radii, (radius) => radius * (1 + swelling)) };
  const positions = toFractions(configuration);
  const gpu = await page.evaluate(({ system, positions }) => harness.measure(system, positions), { system, positions });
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
