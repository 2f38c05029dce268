import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const filesIn = (folder: string, ending: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(ending));

test("only the Electron entry imports electron, and nothing imports that entry", () => {
  const importing = (pattern: RegExp) =>
    filesIn("out/main", ".js").filter((path) => pattern.test(readFileSync(join("out/main", path), "utf8")));
  expect(importing(/(from |import ?\(?|require\()"electron(\/main)?"/)).toEqual(["electron.js"]);
  expect(importing(/(from |import ?\(?)"[./]+electron\.js"/)).toEqual([]);
});

test("the page has no inline script, and neither it nor its styles a data: URL", () => {
  const page = readFileSync("out/renderer/index.html", "utf8");
  const scripts = page.match(/<script[^>]*>/g) ?? [];
  expect(scripts).not.toEqual([]);
  for (const script of scripts) expect(script).toContain(" src=");
  const styles = filesIn("out/renderer", ".css").map((path) => readFileSync(join("out/renderer", path), "utf8"));
  for (const text of [page, ...styles]) expect(text).not.toMatch(/["'(]data:/);
});
