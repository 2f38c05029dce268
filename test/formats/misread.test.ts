// Files that are easy to misread, each with a command and the right values in its JSON.
import { expect, test } from "vitest";
import cases from "../fixtures/misread/cases.json";
import { hexcageJson } from "../support/cli.js";
import { fixture } from "../support/files.js";

test.each(cases)("$file", async ({ file, args, expect: expected }) => {
  const result = await hexcageJson(args.map((word) => (word === "FILE" ? fixture("misread", file) : word)));
  for (const [path, value] of Object.entries(expected)) {
    const found = path.split(".").reduce((part, key) => part[key], result);
    if (typeof value === "string") expect(found, path).toBe(value);
    else expect(Math.abs((found ?? Number.NaN) - value), path).toBeLessThan(2e-5);
  }
});
