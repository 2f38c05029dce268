import { readFileSync } from "node:fs";

/** The bytes that `ulimit -v` allows this process, which only Linux enforces. */
export function addressSpaceLimit(): number {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "latin1"))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}
