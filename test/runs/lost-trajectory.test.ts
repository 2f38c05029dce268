import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCheckpoint } from "../../src/runs/folder.js";
import { trajectoryNotice } from "../../src/runs/trajectory-file.js";
import { hexcageJson, scratchFolder } from "../support/cli.js";
import { framesOf } from "../support/files.js";
import { contentsOf, runWords } from "../support/runs.js";

test("a run whose trajectory is deleted goes on as it would have, and its later frames go to a new one", async () => {
  const [whole, cut] = [scratchFolder(), scratchFolder()];
  const flags = "--lattice 6x6 --rows-every 5 --frames-every 10 --sweeps";
  await Promise.all([hexcageJson(runWords(`${flags} 40`, whole)), hexcageJson(runWords(`${flags} 20`, cut))]);
  const path = join(cut, "trajectory.gsd");
  expect(trajectoryNotice(cut, loadCheckpoint(cut))).toBeUndefined();
  rmSync(path);
  expect(trajectoryNotice(cut, loadCheckpoint(cut))).toMatch(/trajectory\.gsd is gone, so a new one is started/);

  await hexcageJson(["resume", cut, "--sweeps", "20"]);
  expect(contentsOf(cut, ["observables.csv"])).toEqual(contentsOf(whole, ["observables.csv"]));
  const framesIn = (folder) => framesOf(join(folder, "trajectory.gsd")).frames.map(({ index: _, ...frame }) => frame);
  expect(framesIn(cut)).toEqual(framesIn(whole).slice(3));
});
