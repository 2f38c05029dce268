// The layers of docs/architecture.md. The linter checks each import, and these tests what it can't see.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratchFolder } from "./support/cli.js";

const LAYERS =
  "support kernel wasm geometry engines simulation analysis formats gpu runs studies protocol main cli renderer".split(
    " ",
  );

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

test("every folder of the source is a layer, and the linter refuses an import from any later one", () => {
  expect(new Set(files.map(layerOf))).toEqual(new Set([...LAYERS, "index.ts"]));
  const cwd = scratchFolder();
  for (const name of ["biome.json", "biome.layers.jsonc", ".gitignore"]) cpSync(join(ROOT, name), join(cwd, name));
  const plant = (from: string, target: string) => {
    const path = `src/${from}/${target.replaceAll("/", "-")}.ts`;
    mkdirSync(join(cwd, "src", from), { recursive: true });
    writeFileSync(join(cwd, path), `export type { A } from "../${target}.js";\n`);
    return path;
  };
  const wrong = LAYERS.flatMap((from, k) => LAYERS.slice(k + 1).map((later) => plant(from, `${later}/a`)));
  wrong.push(plant("cli", "main/state/index"), plant("renderer", "main/a"), plant("simulation", "kernel/a"));
  plant("cli", "main/server/index");
  plant("protocol", "studies/a");

  const biome = join(ROOT, "node_modules/@biomejs/biome/bin/biome");
  const words = [biome, "lint", "--vcs-enabled=false", "--reporter=json", "--max-diagnostics=none", "src"];
  const { diagnostics } = JSON.parse(spawnSync(process.execPath, words, { cwd, encoding: "utf8" }).stdout);
  expect(diagnostics.map(({ location }) => location.path.replaceAll("\\", "/")).sort()).toEqual(wrong.sort());
});

test("the window loads nothing of Node's, and only the shell loads Electron", () => {
  const usesNode = (file: string) => [...loadedBy(file)].some((target) => target.startsWith("node:"));
  expect(files.filter((file) => layerOf(file) === "renderer" && usesNode(file))).toEqual([]);
  expect(usesNode("cli/program.ts")).toBe(true);
  const usingElectron = files.filter((file) => loadedBy(file).has("electron"));
  expect(new Set(usingElectron.map(posix.dirname))).toEqual(new Set(["main/shell"]));
});

const textOf = (file: string) => readFileSync(join(ROOT, "src", file), "utf8");

test("nothing outside the engines asks which of them runs", () => {
  const asking = /[=!]== "(chains|local)"|case "(chains|local)"|instanceof (Chains|LocalMoves)/;
  expect(files.filter((file) => asking.test(textOf(file))).map(layerOf)).toSatisfy(
    (layers) => layers.length > 0 && layers.every((layer) => layer === "engines"),
  );
});

test("no two exported types share a name", () => {
  const names = files.flatMap((file) =>
    [...textOf(file).matchAll(/^export (?:type|interface|class) (\w+)/gm)].map(([, name]) => name),
  );
  expect(names.filter((name, k) => names.indexOf(name) !== k)).toEqual([]);
});
