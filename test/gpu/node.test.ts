import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.js";

test("Node loads the GPU layer without a bundler or a page, and hands its shaders to a device", () => {
  const modules = readdirSync(join(ROOT, "src/gpu")).filter((name) => /(?<!\.d)\.ts$/.test(name));
  const script = `
    for (const name of ${JSON.stringify(modules)}) await import("./src/gpu/" + name);
    const { Pass } = await import("./src/gpu/passes.ts");
    globalThis.GPUBufferUsage = {};
    const device = {
      createShaderModule: ({ code }) => console.log(code),
      createComputePipeline: () => ({ getBindGroupLayout() {} }),
      createBuffer() {},
      createBindGroup() {},
    };
    new Pass(device, "freeArea", [], 1);`;
  const words = ["--import", "tsx", "--input-type=module", "--eval", script];
  const code = execFileSync(process.execPath, words, { cwd: ROOT, encoding: "utf8" });
  expect(modules).toContain("measurer.ts");
  for (const name of ["itemOf", "separation", "nextNeighbour", "angleOf", "freeArea"])
    expect(code).toContain(`fn ${name}(`);
});
