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
/** Chromium heeds only its last list of these, so this one takes the place of Playwright's. */
const UNWANTED_FEATURES = [
  // Renderers that each new window starts beside its page, for half a second of CPU time.
  "WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess",
  // These use the network.
  "AimEnabled,HttpsUpgrades,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints",
  // Playwright relies on their absence.
  "AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding",
  "SuppressFullscreenFromUnfocusedView",
];
/** WebGPU in software. Without these flags there is no adapter. */
const SWIFTSHADER = [
  "--enable-unsafe-webgpu",
  "--enable-features=Vulkan",
  "--use-vulkan=swiftshader",
  "--use-webgpu-adapter=swiftshader",
  "--use-angle=swiftshader",
];

/** With GRAPHICS_CARD set, WebGPU runs on the machine's card instead. A headless Chromium has no surface to give it. */
const VULKAN = ["--enable-unsafe-webgpu", "--enable-features=Vulkan", "--use-angle=vulkan", "--disable-vulkan-surface"];
export const ON_GRAPHICS_CARD = Boolean(process.env.GRAPHICS_CARD);

export const chromiumFlags = (gpu: boolean) => [
  ...OFFLINE,
  `--disable-features=${UNWANTED_FEATURES.join()}`,
  ...(gpu ? (ON_GRAPHICS_CARD ? VULKAN : SWIFTSHADER) : ["--disable-gpu"]),
];

export function launchChromium({ gpu = false } = {}) {
  return chromium.launch({ executablePath: CHROMIUM, args: chromiumFlags(gpu) });
}
