import { describe, expect, test } from "vitest";
import { hexcageJson } from "../support/cli.js";
import { LONG } from "../support/effort.js";

const study = (method: string, eta: number, length: string) =>
  hexcageJson(`pressure --method ${method} --packing-fraction ${eta} ${length} --samples 2 --seed 1`);

async function expectPublished(method: string, eta: number, published: number, length: string) {
  const { rows, agree } = await study(method, eta, length);
  const [row] = rows;
  expect(row).toMatchObject({ packingFraction: eta, published });
  expect(Math.abs(row.pressure - published)).toBeLessThan(4 * row.pressureError);
  expect(row.pressureError / published).toBeLessThan(0.003);
  expect(agree).toBe(true);
}

describe("72 disks have the pressure of Li et al., J. Chem. Phys. 157, 234111 (2022)", () => {
  // At η = 0.7 they melt and freeze every few thousand sweeps, so 0.3% takes tens of millions of sweeps. At 0.67, the
  // dense end of the fluid, it takes a million.
  test.each([
    ["metropolis", 0.65, 6.895819, "--sweeps 1.5e5 --warmup 5000"],
    ["metropolis", 0.7, 8.21941, "--sweeps 1.5e7"],
    ["metropolis", 0.736, 9.9186, "--sweeps 5e4 --warmup 2000"],
    ["rfmc", 0.65, 6.895819, "--sweeps 1.2e5 --warmup 5000"],
    ["rfmc", 0.67, 7.82314, "--sweeps 8e5 --warmup 10000"],
    ["rfmc", 0.736, 9.9186, "--sweeps 4e4 --warmup 2000"],
  ])("by %s at η = %d", expectPublished);

  // A quarter of an hour of CPU time.
  test.runIf(LONG)("by rfmc at η = 0.7", () => expectPublished("rfmc", 0.7, 8.21941, "--sweeps 2e7"));

  test("and disks that are 0.3% too wide have not", async () => {
    const [row] = (await study("rfmc", 0.736 * 1.003 ** 2, "--sweeps 4e4 --warmup 2000")).rows;
    expect(row.pressure - 9.9186).toBeGreaterThan(4 * row.pressureError);
  });
});
