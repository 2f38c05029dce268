import { expect, test } from "vitest";
import { scratchFolder } from "../support/cli.js";
import { cases } from "../support/effort.js";
import { tryCase } from "../support/fuzz.js";

test("a damaged file of any format gives a result or a clear error", () => {
  const [folder, outcomes, count] = [scratchFolder(), { read: 0, refused: 0 }, cases(4000)];
  for (let seed = 1; seed <= count; seed++)
    expect(() => outcomes[tryCase(seed, folder)]++, `case ${seed}`).not.toThrow();
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(count / 10);
});
