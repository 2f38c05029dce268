// Plain `hexcage`: the desktop window, or where Electron can't start, the reason and the same page for a browser.
import { chooseGpu, gpuChoice, wantsGpu } from "../../support/gpu-choice.js";
import { serve } from "../serve.js";
import { findBinary, hasDisplay } from "./binary.js";
import { downloadBinary } from "./download.js";
import { type Crash, runWindow } from "./window.js";

/** Many Linux drivers give no WebGPU adapter without Vulkan, and Vulkan blanks the window under Wayland. */
const LINUX_GPU_FLAGS = ["--enable-unsafe-webgpu", "--enable-features=Vulkan", "--ozone-platform=x11"];

export const GPU_FLAGS = process.platform === "linux" ? LINUX_GPU_FLAGS : [];

/** A driver can also hang. */
const GPU_PATIENCE_SECONDS = 60;

/** Starts the window again whenever it asks for that, and without the flags if it fails with those that were chosen in it. */
async function keepWindow(binary: string, asked: boolean): Promise<Crash | undefined> {
  const chosen = wantsGpu();
  const end = await runWindow(binary, chosen || asked ? GPU_FLAGS : [], chosen ? GPU_PATIENCE_SECONDS : undefined);
  if (end !== "restart") {
    if (!(end && chosen) || (end.opened && gpuChoice() !== "trying")) return end;
    console.error(`The window doesn't work with the graphics card: ${end.reason}. It starts without.`);
    chooseGpu("failed");
  }
  return keepWindow(binary, false);
}

async function serveInstead(reason: string): Promise<void> {
  console.error(`The window can't open: ${reason}. Serving to a browser instead.`);
  await serve({ openBrowser: hasDisplay() });
}

export async function launch({ gpu = false }: { gpu?: boolean } = {}): Promise<void> {
  if (!hasDisplay()) return serveInstead("there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set)");
  const obstacle = findBinary() ? undefined : await downloadBinary();
  const binary = findBinary();
  if (!binary) return serveInstead(obstacle ?? "Electron's installer left no binary");

  const crash = await keepWindow(binary, gpu);
  if (!crash) return;
  if (!crash.opened) return serveInstead(crash.reason);
  console.error(`The window closed unexpectedly: ${crash.reason}. \`hexcage serve\` shows the same page in a browser.`);
  process.exitCode = 1;
}
