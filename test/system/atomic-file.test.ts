import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { writeAtomically } from "../../src/support/atomic-file.js";
import { attempting, fileError } from "../../src/support/file-errors.js";
import { POSIX, scratchFolder } from "../support/cli.js";

vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});
afterEach(() => vi.mocked(renameSync).mockReset());

const systemError = (code: string) => Object.assign(new Error(code), { code, errno: -constants.errno[code] });
const held = () => {
  throw systemError("EBUSY");
};

function oldFile() {
  const folder = scratchFolder();
  writeFileSync(join(folder, "a"), "old");
  return { folder, path: join(folder, "a") };
}

test("a write waits for a program that holds the file, and can keep the old one", () => {
  const { folder, path } = oldFile();
  vi.mocked(renameSync).mockImplementationOnce(held).mockImplementationOnce(held);
  writeAtomically(path, [Buffer.from("n"), Buffer.from("ew")], { keepAs: "b" });
  expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"))).toEqual(["new", "old"]);
});

test("a write that gives up leaves the old file and no draft, and names the cause", () => {
  const { folder, path } = oldFile();
  vi.mocked(renameSync).mockImplementation(held);
  const write = () => attempting("write a", () => writeAtomically(path, "new", { patienceSeconds: 0.1 }));
  expect(write).toThrow("Can't write a: another program holds it.");
  expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["a"], "old"]);
});

test.runIf(POSIX)("a link stays a link, and a private file private", () => {
  const { folder, path } = oldFile();
  chmodSync(path, 0o600);
  symlinkSync(path, join(folder, "link"));
  writeAtomically(join(folder, "link"), "new");
  expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
  expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual(["new", 0o600]);
});

test.runIf(POSIX)("a quota that is used up is a full disk", () => {
  expect(fileError("write a", systemError("EDQUOT"), "Make room.").message).toBe(
    "Can't write a: the disk is full. Make room.",
  );
});
