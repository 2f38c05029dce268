// A new option takes one schema entry. Here one is planted in the source of each kind of schema, and nowhere else.
import { Command } from "commander";
import { type ComponentChildren, h, toChildArray, type VNode } from "preact";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { addFlags } from "../src/cli/options.js";
import { runCommand } from "../src/cli/run.js";
import { structureCommand } from "../src/cli/structure.js";
import { studyCommands } from "../src/cli/study.js";
import { openTrajectory, Simulation } from "../src/index.js";
import { readOptionsOf } from "../src/protocol/files.js";
import { Segments, Select, TextField } from "../src/renderer/controls/fields.js";
import { ArrangementFields } from "../src/renderer/explore/arrangement.js";
import { SettingsForm } from "../src/renderer/explore/form.js";
import { Questions } from "../src/renderer/files/questions.js";
import { preferences } from "../src/renderer/shared.js";
import { draftOf, settingsOf } from "../src/renderer/studies/draft.js";
import { StudyForm } from "../src/renderer/studies/form.js";
import { createJob } from "../src/studies/job.js";
import { startAt } from "../src/studies/study.js";
import { option, toggle } from "../src/support/option.js";
import { oneOf } from "../src/support/validation.js";

const planted = await vi.hoisted(async () => {
  const { readFileSync, rmSync, writeFileSync } = await import("node:fs");
  const { basename, dirname, join } = await import("node:path");
  // The window's modules listen and connect as they load.
  vi.stubGlobal("addEventListener", () => {});
  vi.stubGlobal("WebSocket", class {});
  vi.stubGlobal("sessionStorage", { getItem: () => null, setItem: () => {} });
  vi.stubGlobal("location", { href: "http://127.0.0.1/" });
  const root = join(import.meta.dirname, "..");

  /** The module with one more entry after each of these lines. */
  return (path: string, entries: Record<string, string>) => {
    let source = readFileSync(join(root, "src", path), "utf8");
    for (const [line, entry] of Object.entries(entries)) {
      if (!source.includes(line)) throw new Error(`${path} has no "${line}".`);
      source = source.replace(line, `${line}\n${entry},`);
    }
    const copy = join(root, "out", `planted-${basename(path)}`);
    writeFileSync(copy, source.replaceAll('from ".', `from "../src/${dirname(path)}/.`));
    return import(copy).finally(() => rmSync(copy));
  };
});

// These two need a page, and have no declared fields.
vi.mock("../src/renderer/explore/density.js", () => ({ DensityControls: () => null }));
vi.mock("../src/renderer/explore/equilibrate.js", () => ({ EquilibrateControls: () => null }));
vi.mock("../src/simulation/settings.js", () =>
  planted("simulation/settings.ts", {
    "const startFields = z.object({":
      'twinPlanes: option(whole("The number of twins", 0, 9), { help: "how many", only: ON_LATTICE }).default(0)',
    "const dynamicsSchema = z.object({":
      'drag: option(between("The drag", 0, 1), { help: "of the bath" }).default(0.5)',
  }),
);
vi.mock("../src/studies/forms.js", () =>
  planted("studies/forms.ts", {
    'studySchema("70x80", {':
      'rounds: option(whole("The rounds", 1, 9), { label: "Turns", help: "of each" }).default(8)',
  }),
);
vi.mock("../src/formats/read-options.js", () =>
  planted("formats/read-options.ts", {
    "readOptionsSchema = z.object({": 'zoom: option(z.number().min(1, "No zoom."), { help: "of the lens" }).optional()',
  }),
);
vi.mock("../src/analysis/structure/options.js", () =>
  planted("analysis/structure/options.ts", {
    "structureSchema = z.object({": 'shells: option(whole("The shells", 1, 9), { help: "to count" }).default(3)',
  }),
);

function program(): Command {
  const made = new Command().exitOverride();
  for (const add of [runCommand, structureCommand, studyCommands]) add(made);
  return made;
}

/** The properties of each field that a component shows, by label. */
function fieldsIn(children: ComponentChildren) {
  const nodes = toChildArray(children).filter((child) => typeof child === "object") as VNode[];
  const fields = nodes.map(({ type, props }) => {
    if (type === TextField || type === Select || type === Segments) return { [props.label]: props };
    return fieldsIn(typeof type === "string" ? props.children : type(props));
  });
  return Object.assign({}, ...fields);
}

test.each([
  ["run", "--twin-planes", "how many (default: 0)", "The number of twins must be between 0 and 9."],
  ["relax", "--twin-planes", "how many (default: 0)", "The number of twins must be between 0 and 9."],
  ["run", "--drag", "of the bath (default: 0.5)", "The drag must be between 0 and 1."],
  ["pressure", "--drag", "of the bath (default: 0.5)", "The drag must be between 0 and 1."],
  ["efficiency", "--rounds", "of each (default: 8)", "The rounds must be between 1 and 9."],
  ["structure", "--shells", "to count (default: 3)", "The shells must be between 1 and 9."],
  ["structure", "--zoom", "of the lens", "No zoom."],
  ["run", "--zoom", "of the lens", "No zoom."],
])("%s has the flag %s, with its help and its message", async (name, flag, help, message) => {
  const command = program().commands.find((each) => each.name() === name);
  expect(command.helpInformation().replace(/\s+/g, " ")).toContain(`${flag} <number> ${help}`);
  await expect(program().parseAsync([name, flag, "-1"], { from: "user" })).rejects.toThrow(message);
});

test("the library takes the planted options", () => {
  expect(new Simulation({ lattice: "6x6", twinPlanes: 2, drag: 0.25 }).dynamics.drag).toBe(0.25);
  expect(new Simulation({ disks: 9, density: 0.3 }).dynamics.drag).toBe(0.5);
  expect(() => new Simulation({ disks: 9, twinPlanes: 2 })).toThrow('"twinPlanes" is a setting of the lattice');
  expect(() => openTrajectory("a.csv", { zoom: 0 })).toThrow("No zoom.");
});

test("the explorer has their fields, where they count", () => {
  preferences.value = { settings: { lattice: "6x6", twinPlanes: 2 } };
  expect(fieldsIn(h(SettingsForm, {}))).toMatchObject({ "Twin planes": { value: "2" }, Drag: { placeholder: "0.5" } });
  preferences.value = { settings: { disks: 9, grains: 2 } };
  expect(Object.keys(fieldsIn(h(ArrangementFields, {})))).toEqual(["Start", "Disks", "Grains"]);
});

test("what is typed in a study's form reaches its tasks", () => {
  const study = "efficiency";
  let draft = draftOf(study);
  const onChange = (next) => {
    draft = next;
  };
  for (const [label, text] of Object.entries({ Turns: "3", Drag: "0,25", "Twin planes": "1" }))
    fieldsIn(h(StudyForm, { study, draft, onChange }))[label].onCommit(text);
  const { settings } = createJob(study, settingsOf(study, draft));
  expect(settings.rounds).toBe(3);
  expect(startAt(settings, 0.9)).toMatchObject({ drag: 0.25, twinPlanes: 1 });
});

test("the form of a file has its field", () => {
  expect(fieldsIn(h(Questions, {})).Zoom).toMatchObject({ hint: "Of the lens" });
  expect(readOptionsOf({ index: 0, typed: { zoom: "2" } }).zoom).toBe(2);
});

test("flags take lists, repeats and switches, and those that aren't given stay absent", () => {
  const shape = {
    colours: option(z.array(oneOf("A colour", ["red", "blue"])), { help: "" }).optional(),
    word: option(z.array(z.string()), { help: "", repeats: true }).optional(),
    wait: option(z.boolean(), { help: "" }).default(true),
    perDisk: toggle(""),
    bins: option(z.number(), { help: "" }).default(7),
  };
  const parsed = (line: string) => addFlags(new Command(), shape).parse(line.split(" "), { from: "user" }).opts();
  expect(parsed("--colours red,blue --word a,b --word c --no-wait --per-disk")).toEqual({
    colours: ["red", "blue"],
    word: ["a,b", "c"],
    wait: false,
    perDisk: true,
  });
  expect(() => parsed("--colours red,green")).toThrow("A colour must be one of: red, blue.");
});
