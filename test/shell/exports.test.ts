// The page's downloads, as the shell saves them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { EXPORT_FORMATS } from "../../src/protocol/files.js";
import { askToStop, POSIX, scratchFolder, soon } from "../support/cli.js";
import { spawnShell, startRunIn } from "../support/shell.js";

test("an export is whole or is not there, and leaves nothing else behind", async () => {
  const [temporary, folder] = [scratchFolder(), scratchFolder()];
  const { child, inShell } = spawnShell({ TMPDIR: temporary, TEMP: temporary });
  await soon(() => child.text.stdout).toContain("Loaded");
  const target = join(folder, "a.csv");
  const begin = (answer: string, report?: string[]) =>
    inShell(
      ({ seen, download }, { answer, report }) => {
        Object.assign(seen, { answers: [answer], dialogs: [], scripts: [] });
        const item = download("a.csv", "new");
        if (report) item.report(...report);
      },
      { answer, report },
    );
  const after = async (answer: string, report?: string[]) => {
    await begin(answer, report);
    await soon(() => readdirSync(temporary)).toEqual([]);
    const told = await inShell(({ seen }) => [...seen.dialogs.map(({ detail }) => detail), ...seen.scripts].join());
    expect(readdirSync(folder).sort()).toEqual(["a.csv", "taken"]);
    return [readFileSync(target, "utf8"), told];
  };
  writeFileSync(target, "old");
  mkdirSync(join(folder, "taken"));

  const cancelled = ["old", expect.stringContaining("The export of a.csv was cancelled, and no file was written.")];
  expect(await after("")).toEqual(cancelled);
  expect(await after("", ["done", "completed"])).toEqual(cancelled);
  expect(await after(target, ["done", "cancelled"])).toEqual(cancelled);
  for (const event of ["updated", "done"])
    expect(await after(target, [event, "interrupted"])).toEqual([
      "old",
      expect.stringMatching(/^Can't write .*a\.csv: the export was interrupted\. The disk .* may be full/),
    ]);
  // This fails only once the draft is written.
  expect(await after(join(folder, "taken"), ["done", "completed"])).toEqual([
    "old",
    expect.stringMatching(/^Can't write .*taken: .*any earlier file is as it was\.$/),
  ]);
  expect(await after(target, ["done", "completed"])).toEqual(["new", ""]);
  const offered = await inShell(({ seen }) => seen.saveDialogs.map(({ defaultPath }) => defaultPath));
  expect([offered[0], offered.at(-1)]).toEqual(["a.csv", target]);

  await begin(join(folder, "b.csv"));
  expect(readdirSync(temporary)).toHaveLength(1);
  askToStop(child, "SIGINT");
  await child.outcome;
  expect([readdirSync(temporary), readdirSync(folder).sort()]).toEqual([[], ["a.csv", "taken"]]);
});

test.runIf(POSIX)("disks that can't be written in full are not exported in part", async () => {
  const temporary = scratchFolder();
  const { page } = await startRunIn(spawnShell({ TMPDIR: temporary }, { cramped: true }).child);
  const files = () =>
    readdirSync(temporary, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  await page.call("export", { format: "xyz" });
  const unfetched = files();
  expect(unfetched).toHaveLength(1);

  await page.call("start", { lane: "explore", settings: { lattice: "80x92" }, pace: { playing: false, speed: null } });
  for (const format of EXPORT_FORMATS) {
    await expect(page.call("export", { format })).rejects.toThrow(/: file too large\. Nothing was exported\.$/);
    expect(files()).toEqual(unfetched);
  }
});
