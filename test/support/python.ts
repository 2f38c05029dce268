// Debian's Python packages serve as independent readers and references.
import { execFileSync, spawnSync } from "node:child_process";
import { describeWith } from "./needs.js";

const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";

export function describeWithPython(module: string, title: string, suite: () => void): void {
  const found = spawnSync(PYTHON, ["-c", `import ${module}`]).status === 0;
  describeWith(`Python's ${module} (python3-${module})`, found, title, suite);
}

/** Runs a script that finds `input` in `given`, and leaves what it returns in `result`. */
export function python(script: string, input: unknown = null) {
  const program = `import json, sys\ngiven = json.load(sys.stdin)\n${script}\nprint(json.dumps(result))`;
  const plain = JSON.stringify(input, (_, value) => (ArrayBuffer.isView(value) ? [...(value as Float64Array)] : value));
  return JSON.parse(execFileSync(PYTHON, ["-c", program], { input: plain, encoding: "utf8", maxBuffer: 1 << 28 }));
}
