import { existsSync } from "node:fs";
import { join } from "node:path";

/** `wanted`, or if that is taken `wanted_2`, and so on. */
export function freePath(wanted: string): string {
  for (let k = 1; ; k++) {
    const path = k > 1 ? `${wanted}_${k}` : wanted;
    if (!existsSync(path)) return path;
  }
}

/** A path in `folder` that is not taken, named by the local time. */
export function freshPath(folder: string, prefix = ""): string {
  return freePath(join(folder, prefix + new Date().toLocaleString("sv").replace(" ", "_").replaceAll(":", "-")));
}
