// What Electron needs to start. Importing `electron` would give the binary's path too, but downloads without a limit.
import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { errorLineIn } from "./error-line.js";

const DOWNLOAD_SECONDS = 300;

function electronFolder(): string {
  return dirname(createRequire(import.meta.url).resolve("electron/package.json"));
}

export function hasDisplay(): boolean {
  const { platform, env } = process;
  return platform === "darwin" || platform === "win32" || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/** Looks where the `electron` package in `folder` would. */
export function findBinary(folder: string = electronFolder()): string | undefined {
  const record = join(folder, "path.txt");
  const name = existsSync(record) ? readFileSync(record, "utf8") : "electron";
  const path = join(process.env.ELECTRON_OVERRIDE_DIST_PATH || join(folder, "dist"), name);
  return existsSync(path) ? path : undefined;
}

/** Runs the package's own installer. Resolves to the reason if it can't, or if that fails. */
export async function downloadBinary(
  folder: string = electronFolder(),
  seconds: number = DOWNLOAD_SECONDS,
): Promise<string | undefined> {
  const { ELECTRON_OVERRIDE_DIST_PATH: override, ELECTRON_SKIP_BINARY_DOWNLOAD: skip } = process.env;
  if (override) return `there is no Electron binary in ELECTRON_OVERRIDE_DIST_PATH (${override})`;
  if (skip) return "Electron's binary is missing, and ELECTRON_SKIP_BINARY_DOWNLOAD is set";

  console.error(`Downloading Electron, for at most ${seconds} s. \`hexcage serve\` works without it.`);
  return new Promise((resolve) => {
    execFile(process.execPath, [join(folder, "install.js")], { timeout: 1000 * seconds }, (error, _stdout, stderr) => {
      if (!error) resolve(undefined);
      else if (error.killed)
        resolve(`Electron's download took over ${seconds} s (\`npx install-electron\` has no limit)`);
      else resolve(`Electron's download failed (${errorLineIn(stderr) || `exit code ${error.code}`})`);
    });
  });
}
