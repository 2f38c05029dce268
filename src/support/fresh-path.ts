import { existsSync } from "node:fs";
import { join } from "node:path";

/** A path in `folder` that is not taken, named by the local time. */
export function freshPath(folder: string, prefix = ""): string {
  const name = prefix + new Date().toLocaleString("sv").replace(" ", "_").replaceAll(":", "-");
  for (let k = 1; ; k++) {
    const path = join(folder, k > 1 ? `${name}_${k}` : name);
    if (!existsSync(path)) return path;
  }
}
