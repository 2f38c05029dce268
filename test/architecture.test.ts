// The layers of docs/architecture.md, enforced on the source's imports.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

const BELOW_STUDIES = ["analysis", "formats", "protocol", "simulation"];
const MAY_IMPORT = {
  kernel: [],
  simulation: [],
  protocol: ["simulation"],
  analysis: ["protocol", "simulation"],
  formats: ["protocol", "simulation"],
  studies: BELOW_STUDIES,
  main: ["studies", ...BELOW_STUDIES],
  cli: ["main", "studies", ...BELOW_STUDIES],
  renderer: ["analysis", "protocol", "simulation"],
  "index.ts": ["analysis", "formats", "simulation"],
};

const files = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => /\.tsx?$/.test(path));

/** A path under src/, or a package's name. `typeOnly` imports leave no trace in the build. */
function importsOf(file: string) {
  const text = readFileSync(join(ROOT, "src", file), "utf8");
  return [...text.matchAll(/^(?:import|export) (type )?[^";]*?from "([^"]+)";|\bimport\("([^"]+)"\)/gm)].map(
    ([, type, named, dynamic]) => {
      const name = named ?? dynamic;
      const stem = posix.join(posix.dirname(file), name).replace(/\.js$/, "");
      const source = files.find((path) => [`${stem}.ts`, `${stem}.tsx`, `${stem}/index.ts`].includes(path));
      return { target: (name.startsWith(".") && source) || name, typeOnly: Boolean(type) };
    },
  );
}

const graph = new Map(files.map((file) => [file, importsOf(file)]));
const layerOf = (path: string) => path.split("/")[0];

/** Everything that running this file loads. */
function loadedBy(file: string, seen = new Set<string>()) {
  for (const { target, typeOnly } of graph.get(file) ?? []) {
    if (!typeOnly && !seen.has(target)) loadedBy(target, seen.add(target));
  }
  return seen;
}

test("imports point one way", () => {
  const upward = [...graph].flatMap(([file, imports]) =>
    imports
      .filter(({ target }) => graph.has(target))
      .filter(({ target }) => ![layerOf(file), ...MAY_IMPORT[layerOf(file)]].includes(layerOf(target)))
      .map(({ target }) => `${file} → ${target}`),
  );
  expect(upward).toEqual([]);
  expect(loadedBy("cli/main.ts")).toContain("simulation/kernel.ts");
});

test("no file loads itself through others", () => {
  expect(files.filter((file) => loadedBy(file).has(file))).toEqual([]);
});

test("the window loads nothing of Node's, and only the shell loads Electron", () => {
  const usesNode = (file: string) => [...loadedBy(file)].some((target) => target.startsWith("node:"));
  expect(files.filter((file) => layerOf(file) === "renderer" && usesNode(file))).toEqual([]);
  expect(files.filter((file) => loadedBy(file).has("electron"))).toEqual(["main/electron.ts"]);
});
