// Gets Electron's binary by the package's own installer, which knows the mirrors and the checksums.
import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { builtFile } from "../../support/installation.js";
import { Progress } from "../progress.js";
import { electronFolder } from "./binary.js";
import { errorLineIn } from "./error-line.js";
import type { Received } from "./installer.child.js";

/** A slow line may take as long as it needs, but not a dead one. */
const STALL_SECONDS = 120;

function installerEnvironment(): NodeJS.ProcessEnv {
  const proxied = Object.entries(process.env).some(([name, value]) => value && /^https?_proxy$/i.test(name));
  // The installer heeds a proxy only when it is told to.
  return { ...(proxied && { ELECTRON_GET_USE_PROXY: "1" }), ...process.env };
}

async function runInstaller(folder: string, stallSeconds: number): Promise<string | undefined> {
  const child = fork(builtFile("main/installer.child.js"), [join(folder, "install.js")], {
    env: installerEnvironment(),
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  const progress = new Progress();
  const stall = setTimeout(() => child.kill(), 1000 * stallSeconds);
  child.on("message", ({ bytes, total }: Received) => {
    stall.refresh();
    progress.show(
      total ? bytes / total : 0,
      `${Math.round(bytes / 1e6)}${total ? ` of ${Math.round(total / 1e6)}` : ""} MB`,
    );
  });
  const [[code], stderr] = await Promise.all([once(child, "exit"), child.stderr ? text(child.stderr) : ""]).finally(
    () => {
      clearTimeout(stall);
      progress.end();
    },
  );
  if (code === 0) return undefined;
  if (child.killed) return `Electron's download stood still for ${stallSeconds} s`;
  return `Electron's download failed (${errorLineIn(stderr) || `exit code ${code}`})`;
}

/** Resolves to the reason if the binary can't be had. */
export async function downloadBinary(
  folder: string | undefined = electronFolder(),
  stallSeconds: number = STALL_SECONDS,
): Promise<string | undefined> {
  const { ELECTRON_OVERRIDE_DIST_PATH: override, ELECTRON_SKIP_BINARY_DOWNLOAD: skip } = process.env;
  if (!folder) return "the package electron is not installed";
  if (override) return `there is no Electron binary in ELECTRON_OVERRIDE_DIST_PATH (${override})`;
  if (skip) return "Electron's binary is missing, and ELECTRON_SKIP_BINARY_DOWNLOAD is set";
  console.error("Downloading Electron, which is needed only once. `hexcage serve` works without it.");
  return runInstaller(folder, stallSeconds);
}
