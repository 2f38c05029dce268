// Only Windows lets a program hold a file. A folder in the file's place makes writes fail on any system.
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { RowsFile } from "../../src/runs/rows-file.js";
import { askToStop, hexcageJson, scratchFolder, soon, spawnHexcage, WITH_CHANNEL } from "../support/cli.js";
import { block, contentsOf, reachedIn, runWords, shortenPlan } from "../support/runs.js";

const FLAGS = "--lattice 10x12 --rows-every 1000 --frames-every 20000 --checkpoint-every 0.1";

async function expectUndisturbed(out: string, sweeps: number) {
  const calm = scratchFolder();
  await hexcageJson(runWords(`${FLAGS} --sweeps ${sweeps}`, calm));
  expect(contentsOf(out)).toEqual(contentsOf(calm));
}

test.each(["observables.csv", "settings.json"])(
  "a run outlasts a held %s, says so, and loses nothing",
  async (name) => {
    const out = scratchFolder();
    const child = spawnHexcage(runWords(`${FLAGS} --sweeps 1e9`, out), WITH_CHANNEL);
    await soon(() => existsSync(join(out, "observables.csv"))).toBe(true);
    const release = await block(join(out, name));
    await soon(() => child.text.stderr).toContain(`Can't write ${join(out, name)}`);
    await sleep(300);
    release();
    await soon(() => child.text.stderr).toContain("up to date again");
    askToStop(child, "SIGINT");
    expect((await child.outcome).code).toBe(130);

    // Before `resume` can mend anything, the CSV has every row.
    const times = readFileSync(join(out, "observables.csv"), "utf8").trim().split("\n").slice(1).map(Number.parseFloat);
    expect(times).toEqual(Array.from({ length: Math.floor(reachedIn(out) / 1000) + 1 }, (_, k) => 1000 * k));
    const sweeps = 1000 * times.length;
    shortenPlan(out, sweeps);
    await hexcageJson(["resume", out]);
    await expectUndisturbed(out, sweeps);
  },
);

test("a run that ends while its CSV is held waits a little, and then says how to get the rows", async () => {
  const out = scratchFolder();
  await hexcageJson(runWords(`${FLAGS} --sweeps 20000`, out));
  const release = await block(join(out, "observables.csv"));
  const { code, stdout, stderr } = await spawnHexcage(["resume", out, "--sweeps", "20000", "--json"]).outcome;
  expect([code, JSON.parse(stdout).sweeps]).toEqual([1, 40_000]);
  expect(stderr).toContain(`To write the file: hexcage resume ${out}`);

  const patient = spawnHexcage(["resume", out]);
  await soon(() => patient.text.stderr).toContain("keeps trying");
  release();
  expect((await patient.outcome).code).toBe(0);
  await expectUndisturbed(out, 40_000);
});

test("whatever happens to the CSV between two rows, it ends whole, and an edit is kept", () => {
  const mishaps = {
    none: () => {},
    deleted: (path) => rmSync(path),
    cut: (path) => writeFileSync(path, readFileSync(path).subarray(0, -2)),
    edited: (path) => appendFileSync(path, "my note"),
    held(path, update) {
      rmSync(path);
      mkdirSync(path);
      expect(update).toThrow();
      rmSync(path, { recursive: true });
    },
  };
  const property = fc.property(fc.array(fc.constantFrom(...Object.keys(mishaps)), { maxLength: 6 }), (names) => {
    const folder = scratchFolder();
    const file = new RowsFile(join(folder, "a.csv"), ["k", "nothing"]);
    const rows = [];
    file.update(rows);
    names.forEach((name, k) => {
      rows.push(k, Number.NaN);
      mishaps[name](file.path, () => file.update(rows));
      file.update(rows);
    });
    expect(readFileSync(file.path, "utf8")).toBe(`k,nothing\n${names.map((_, k) => `${k},\n`).join("")}`);
    expect(readdirSync(folder)).toHaveLength(1 + names.filter((name) => name === "edited").length);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
