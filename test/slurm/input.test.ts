import { readdirSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { splitEvenly } from "../../src/support/lists.js";
import { expectRefusal, scratchFolder } from "../support/cli.js";

test("every task goes to one element, evenly and within the limit", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(), { minLength: 1, size: "medium" }), fc.integer({ min: 1, max: 120 }), (ids, most) => {
      const elements = splitEvenly(ids, most);
      const sizes = elements.map(({ length }) => length);
      expect(elements.flat()).toEqual(ids);
      expect(elements.length).toBe(Math.min(most, ids.length));
      expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
    }),
    { seed: 1 },
  );
});

test.each([
  ["relax --slurm", /no scontrol on the PATH.*login node/],
  ["relax --partition short", /need --slurm/],
  ["relax --slurm --elements 0", /elements/],
  ["relax --slurm --sbatch mem=2G", /no option of sbatch/],
  ["relax --slurm --sbatch=--array=1-9", /can't pass --array/],
])("%s is refused without Slurm, and leaves nothing", async (words, cause) => {
  const cwd = scratchFolder();
  await expectRefusal(words, cause, { cwd, env: { PATH: cwd } });
  expect(readdirSync(cwd)).toEqual([]);
});
