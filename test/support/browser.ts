// The real window in Chromium, served by the built main process.
import { chromium } from "playwright-core";
import { findProgram } from "./programs.js";

export const CHROMIUM = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--disable-quic",
];
/** WebGPU in software. Without these flags there is no adapter. */
const SWIFTSHADER = [
  "--enable-unsafe-webgpu",
  "--enable-features=Vulkan",
  "--use-vulkan=swiftshader",
  "--use-webgpu-adapter=swiftshader",
  "--use-angle=swiftshader",
];

export const chromiumFlags = (gpu: boolean) => [...OFFLINE, ...(gpu ? SWIFTSHADER : ["--disable-gpu"])];

export function launchChromium({ gpu = false } = {}) {
  return chromium.launch({ executablePath: CHROMIUM, args: chromiumFlags(gpu) });
}
