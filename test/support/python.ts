// Debian's Python packages serve as independent readers and references, and so do those of conda-forge.
import { execFileSync, spawnSync } from "node:child_process";
import { describeWith } from "./needs.js";

const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
const PEERS = process.env.PEERS_PYTHON;

export function describeWithPython(module: string, title: string, suite: () => void): void {
  const found = spawnSync(PYTHON, ["-c", `import ${module}`]).status === 0;
  describeWith(`Python's ${module} (python3-${module})`, found, title, suite);
}

export function describeWithPeers(title: string, suite: () => void): void {
  describeWith("a Python with HOOMD-blue, gsd and freud, named by PEERS_PYTHON", PEERS, title, suite);
}

/** Runs a script that finds `input` in `given`, and leaves what it returns in `result`. */
export function python(script: string, input: unknown = null, interpreter = PYTHON) {
  const program = `import json, sys\ngiven = json.load(sys.stdin)\n${script}\nprint(json.dumps(result))`;
  const plain = JSON.stringify(input, (_, value) => (ArrayBuffer.isView(value) ? [...(value as Float64Array)] : value));
  const output = execFileSync(interpreter, ["-c", program], { input: plain, encoding: "utf8", maxBuffer: 1 << 28 });
  return JSON.parse(output.trimEnd().split("\n").at(-1));
}

export const peers = (script: string, input: unknown) => python(script, input, PEERS);
