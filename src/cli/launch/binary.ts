// What Electron needs to start. Importing `electron` would give the binary's path too, but may start a silent download.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** That of the npm package, which an installer's files lack. */
export function electronFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve("electron/package.json"));
  } catch {
    return undefined;
  }
}

export function hasDisplay(): boolean {
  const { platform, env } = process;
  return platform === "darwin" || platform === "win32" || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/** Looks where the `electron` package in `folder` would. An installed app's command line runs on that binary itself. */
export function findBinary(folder: string | undefined = electronFolder()): string | undefined {
  if (!folder) return process.versions.electron && process.execPath;
  const record = join(folder, "path.txt");
  const name = existsSync(record) ? readFileSync(record, "utf8") : "electron";
  const path = join(process.env.ELECTRON_OVERRIDE_DIST_PATH || join(folder, "dist"), name);
  return existsSync(path) ? path : undefined;
}
