import { describe, expect, test } from "vitest";
import { hexcageJson } from "../support/cli.js";

describe("72 disks have the pressure of Li et al., J. Chem. Phys. 157, 234111 (2022)", () => {
  // At η = 0.7 they melt and freeze every few thousand sweeps, so 0.3% takes tens of millions of sweeps. RFMC needs
  // a quarter of an hour of CPU time for those.
  test.each([
    ["metropolis", 0.65, 6.895819, "--sweeps 1.5e5 --warmup 5000"],
    ["metropolis", 0.7, 8.21941, "--sweeps 1.5e7"],
    ["metropolis", 0.736, 9.9186, "--sweeps 5e4 --warmup 2000"],
    ["rfmc", 0.65, 6.895819, "--sweeps 1.2e5 --warmup 5000"],
    ["rfmc", 0.7, 8.21941, "--sweeps 2e7"],
    ["rfmc", 0.736, 9.9186, "--sweeps 4e4 --warmup 2000"],
  ])("by %s at η = %d", async (method, eta, published, length) => {
    const { rows, agree } = await hexcageJson(
      `pressure --method ${method} --packing-fraction ${eta} ${length} --samples 2 --seed 1`,
    );
    const [row] = rows;
    expect(row).toMatchObject({ packingFraction: eta, published });
    expect(Math.abs(row.pressure - published)).toBeLessThan(4 * row.pressureError);
    expect(row.pressureError / published).toBeLessThan(0.003);
    expect(agree).toBe(true);
  });
});
