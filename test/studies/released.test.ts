// The studies that earlier releases stored keep their settings and their tasks, and run only what is missing.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import second from "../fixtures/190f97e/results.json";
import first from "../fixtures/ef02d57/results.json";
import { hexcage, hexcageJson, scratchFolder } from "../support/cli.js";
import { asStored, copyOf } from "../support/runs.js";

const tasksIn = (folder) => readdirSync(join(folder, "tasks"));
const resultOf = (folder, task) => JSON.parse(readFileSync(join(folder, "tasks", task), "utf8")).result;

const CRYSTAL = "relax --lattice 6x6 --density 0.9,1.1 --sweeps 5 --samples 2";
const GLASS = "relax --disks 30 --mixture binary --density 0.9 --time brownian --sweeps 2 --samples 2";

test.each([
  { name: "ef02d57/study", words: `${CRYSTAL} --out`, released: first.study, anew: CRYSTAL },
  { name: "190f97e/relax", words: `${GLASS} --out`, released: second.relax, anew: GLASS },
  { name: "190f97e/relax", words: "resume", released: second.relax, anew: GLASS },
])("$name, which is half done, gets its other half under: $words", async ({ name, words, released, anew }) => {
  const { fixture, out } = copyOf(name);
  const stored = tasksIn(fixture);
  const times = () => stored.map((task) => statSync(join(out, "tasks", task)).mtimeMs);
  const before = times();
  const { stdout, stderr } = await hexcage([...words.split(" "), out, "--json"]);
  expect(stderr).toContain(`Missing ${stored.length} of ${2 * stored.length} tasks`);
  expect(times()).toEqual(before);
  const { rows, ...result } = JSON.parse(stdout);
  const { study, settings, seed, n } = released;
  expect(result).toMatchObject({ study, settings, seed, n });
  const placeOf = ({ density, method, sweeps, brownian, samples }) => [density, method, sweeps, brownian, samples];
  expect(rows.map(placeOf)).toEqual(released.rows.map(placeOf));

  // The new tasks have the step and the starts of that release, whatever the defaults are now.
  const fresh = scratchFolder();
  await hexcageJson([...`${anew} --step 0.15 --equilibrate 0 --seed ${seed} --jobs 1 --out`.split(" "), fresh]);
  for (const task of tasksIn(fresh).filter((task) => !stored.includes(task)))
    expect(resultOf(out, task), task).toEqual(resultOf(fresh, task));

  for (const [k, row] of rows.entries()) {
    const [then, now] = [0, 1].map((sample) => resultOf(out, `${row.density}-${row.method}-${sample}.json`));
    for (const column of ["phi6", "msd", "phi6Voronoi"]) {
      const time = k % then[column].length;
      expect(row[column]).toBeCloseTo((then[column][time] + now[column][time]) / 2, 12);
    }
    // The stored tasks lack these, and a mean over the new ones alone would not go with the rest of the row.
    expect(row).toMatchObject({ msdNoDrift: null, phi6Real: null });
  }
  if (anew === GLASS)
    expect(readFileSync(join(out, "report.html"), "utf8")).toMatch(/were not equilibrated.*NOT those of Brownian/s);
});

test("a finished study gives its rows from its tasks", async () => {
  const { fixture, out } = copyOf("190f97e/pressure");
  expect(await hexcageJson(["resume", out])).toMatchObject(asStored(second.pressure));
  const bytesIn = (folder) => tasksIn(folder).map((task) => readFileSync(join(folder, "tasks", task)));
  expect(bytesIn(out)).toEqual(bytesIn(fixture));
});
