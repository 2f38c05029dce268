// The command of each study.
import { join } from "node:path";
import type { Command } from "commander";
import {
  cellText,
  defaultsOf,
  FIELDS,
  type Field,
  type Findings,
  fieldsOf,
  STUDY_FORMS,
  STUDY_NAMES,
  type StudyName,
} from "../protocol/studies.js";
import { validated, whole } from "../simulation/settings.js";
import { StudyFolder } from "../studies/folder.js";
import { createJob } from "../studies/job.js";
import { Ledger } from "../studies/ledger.js";
import { runInPool } from "../studies/pool.js";
import { writeReport } from "../studies/report/index.js";
import { JSON_OPTION, number, numbers } from "./options.js";
import { Progress } from "./progress.js";
import { interruption } from "./signals.js";
import { table } from "./table.js";

interface StudyFlags {
  paper?: boolean;
  jobs?: number;
  out?: string;
  json?: boolean;
  seed?: number;
}

/** Longer tables are for the CSV. */
const LONGEST_TABLE = 120;
const INCOMPLETE = 1;

function print({ job: { study, settings } }: Ledger, { values, statements, rows }: Findings, json?: boolean): void {
  if (json) {
    console.log(JSON.stringify({ study, settings, seed: settings.seed, ...values, rows }));
    return;
  }
  const cells = rows.map((row) => Object.values(row).map(cellText));
  if (rows.length <= LONGEST_TABLE) console.log(`${table([Object.keys(rows[0]), ...cells])}\n`);
  console.log([...statements, `The seed is ${settings.seed}.`].join("\n"));
}

async function withProgress(ledger: Ledger, work: Promise<void>): Promise<void> {
  const progress = new Progress();
  const { length } = ledger.tasks;
  const timer = setInterval(() => progress.show(ledger.done / length, `${ledger.done} of ${length} tasks`), 200);
  await work.finally(() => {
    clearInterval(timer);
    progress.end();
  });
}

async function runStudy(study: StudyName, { paper, jobs, out, json, ...flags }: StudyFlags): Promise<void> {
  validated(whole("The number of jobs", 1, 1024).optional(), jobs);
  const given = { ...(paper && STUDY_FORMS[study].paper), ...flags };
  const folder = out === undefined ? undefined : StudyFolder.claim(out, study, given);
  const ledger = new Ledger(folder?.job ?? createJob(study, given), folder);
  if (ledger.done > 0 && ledger.shortfall()) console.error(`Going on with ${out}. ${ledger.shortfall()}`);

  await withProgress(ledger, runInPool(ledger, { jobs, signal: interruption() }));

  const shortfall = ledger.shortfall();
  if (shortfall) {
    const remedy = folder
      ? "The same command runs only those."
      : "With --out, finished tasks are kept for the next call.";
    console.error(`hexcage: ${shortfall} ${remedy}`);
    process.exitCode = INCOMPLETE;
    return;
  }
  const findings = ledger.findings();
  print(ledger, findings, json);
  if (!folder) return;
  writeReport(folder, findings);
  console.error(`The report is ${join(folder.path, "report.html")}`);
}

function settingOptions(command: Command, study: StudyName): void {
  const defaults = defaultsOf(study);
  const add = (flag: string, key: string, help: string, parse?: (text: string) => unknown): void => {
    const text = defaults[key] === undefined ? help : `${help} (default: ${defaults[key]})`;
    command.option(flag, text, parse ?? String);
  };
  add("--density <ρ,…>", "density", "4Nσ²/V with σ the radius", numbers);
  add("--packing-fraction <η,…>", "packingFraction", "or the densities as πρ/4", numbers);
  add("--epsilon <ε,…>", "epsilon", "or as relative distances from close packing", numbers);
  for (const key of fieldsOf(study)) {
    const { kind, help }: Field = FIELDS[key];
    const flag = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    add(
      `--${flag} <${typeof kind === "string" ? kind : kind.join("|")}>`,
      key,
      help,
      kind === "number" ? number : undefined,
    );
  }
}

export function studyCommands(program: Command): void {
  for (const study of STUDY_NAMES) {
    const { about, paper } = STUDY_FORMS[study];
    const command = program.command(study).description(about[0].toLowerCase() + about.slice(1));
    settingOptions(command.optionsGroup("Settings:"), study);
    const sizes = Object.entries(paper).map(([key, value]) => `${key} ${value}`);
    command
      .option("--paper", `the paper's sizes: ${sizes.join(", ")}`)
      .optionsGroup("Running:")
      .option("--jobs <number>", "threads (default: all cores)", number)
      .option("--out <folder>", "keeps the results, the CSV and a report; the same command then runs what is missing")
      .option(...JSON_OPTION)
      .action((flags: StudyFlags) => runStudy(study, flags));
  }
}
