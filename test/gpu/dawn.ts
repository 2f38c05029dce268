// WebGPU in Node: the machine's graphics card, or else the software adapter that comes with Debian's Chromium.
import { existsSync } from "node:fs";
import { create, globals } from "webgpu";
import { type Gpu, requestGpu } from "../../src/gpu/device.js";

const SWIFTSHADER = "/usr/lib/chromium/vk_swiftshader_icd.json";

/** Dawn frees its devices with this, and Node doesn't exit while it is held. */
const instances = new Set<GPU>();

export async function openGpu(): Promise<(Gpu & { close(): void }) | undefined> {
  Object.assign(globalThis, globals);
  if (existsSync(SWIFTSHADER)) process.env.VK_ADD_DRIVER_FILES = SWIFTSHADER;
  const instance = create([]);
  const gpu = await requestGpu(instance);
  if (!gpu) return undefined;
  instances.add(instance);
  return {
    ...gpu,
    close() {
      gpu.device.destroy();
      instances.delete(instance);
    },
  };
}
