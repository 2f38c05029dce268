import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { phi6, Simulation } from "../../src/index.js";
import { expectRefusal, hexcage, hexcageJson, scratchFolder } from "../support/cli.js";

describe("hexcage run", () => {
  test("keeps the clock exact near close packing", async () => {
    const summary = await hexcageJson("run --epsilon 1e-6 --lattice 20x24 --sweeps 1e15");
    expect(summary).toMatchObject({ n: 480, trials: "480000000000000000", sweeps: 1e15, method: "auto" });
    expect(summary.minGap).toBeGreaterThan(-1e-13);
    expect(summary.accepted).toBeGreaterThan(1e6);
  });

  test("gives the library's trajectory, and counts from the end of the warm-up", async () => {
    const summary = await hexcageJson("run --lattice 10x12 --packing-fraction 0.7 --seed 5 --warmup 30 --sweeps 20");
    const simulation = new Simulation({ lattice: "10x12", packingFraction: 0.7, seed: 5 });
    simulation.advance(30);
    const before = simulation.accepted;
    simulation.advance(20);
    expect(summary).toMatchObject({
      seed: 5,
      packingFraction: 0.7,
      trials: "2400",
      accepted: simulation.accepted - before,
      acceptance: (simulation.accepted - before) / 2400,
      phi6: phi6(simulation.configuration()),
    });
  });

  test("prints a table that reports the seed it drew", async () => {
    const { stdout } = await hexcage("run --lattice 6x6 --density 0.3 --sweeps 0");
    expect(stdout).toMatch(/seed \d+/);
    expect(stdout).toMatch(/φ6 +undefined/);
  });

  test("says that a jammed start is jammed", async () => {
    const file = join(scratchFolder(), "square.xyz");
    const rows = Array.from({ length: 16 }, (_, k) => `X ${2 * (k % 4)} ${2 * (k >> 2)} 0 1`);
    const header = 'Lattice="8 0 0 0 8 0 0 0 1" Properties=species:S:1:pos:R:3:radius:R:1';
    writeFileSync(file, ["16", header, ...rows].join("\n"));
    const { code, stdout, stderr } = await hexcage(["run", "--from", file, "--sweeps", "1e12", "--json"]);
    expect(code).toBe(0);
    expect(stderr).toMatch(/jammed/);
    expect(JSON.parse(stdout)).toMatchObject({ jammed: true, accepted: 0, trials: "16000000000000" });
  });

  test.concurrent.each([
    ["--density 1.2", /impossible.*close packing/],
    ["--density -1", /too dilute/],
    ["--density NaN", /finite number/],
    ["--density 0.9 --epsilon 0.1", /only one/],
    ["--epsilon 1e-8", /1e-7/],
    ["--lattice 10x11", /even number of rows/],
    ["--lattice 4000x4000", /4194304/],
    ["--lattice 1x2 --step 6", /own image/],
    ["--step 6.5", /step must be between/],
    ["--sweeps -1", /sweeps must be between/],
    ["--sweeps 1e999", /finite/],
    ["--seed 1.5", /whole number/],
    ["--method fast", /auto, rfmc/],
    ["--from nowhere.xyz", /nowhere\.xyz/],
    ["--from nowhere.xyz --box 0x5", /positive, finite sides/],
    ["--radius 1", /--radius goes with --from/],
    ["--speed 3", /unknown option/],
    ["extra", /too many arguments/],
  ])("refuses %s", (flags, cause) => expectRefusal(`run ${flags}`, cause));

  test("refuses an unknown command", () => expectRefusal("walk", /no command "walk"/));
});
