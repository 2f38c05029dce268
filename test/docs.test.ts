import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";
import { PAGES, textOf } from "./support/docs.js";

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (text: string) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(textOf(target)).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README leads to every page", () => {
  expect(PAGES.filter((page) => page !== "README.md" && !textOf("README.md").includes(`](${page}`))).toEqual([]);
});

test("the library's page names every export", () => {
  const exported = [...textOf("src/index.ts").matchAll(/\{(.*?)\}/gs)].flatMap(([, names]) =>
    names.match(/\w+(?=,|\s*$)/g),
  );
  const page = textOf("docs/reference/library.md");
  expect(exported).toEqual(expect.arrayContaining(["Simulation", "SimulationState"]));
  expect(exported.filter((name) => !new RegExp(`\`${name}[\`(]`).test(page))).toEqual([]);
});
