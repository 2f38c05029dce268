// Numbered files as one trajectory, such as LAMMPS writes for a name with a * in it.
import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, reworded } from "../support/errors.js";
import { groupBy, naturalOrder } from "../support/lists.js";
import type { FrameSource, RawFrame } from "./frame.js";
import type { Hints } from "./read-options.js";
import { openSource } from "./recognise.js";
import type { FrameClock } from "./snapshot.js";

/** Some files are packed while the latest are not yet. */
const patternOf = (name: string): string => name.replace(/\.gz$/, "").replace(/\d+(?:\.\d+)?/g, "*");

function matches(name: string, pattern: string): boolean {
  const parts = pattern.split("*").map((part) => part.replace(/[^\w]/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`, "s").test(name);
}

/** The numbers in each name. A point is a decimal one, unless the same count stands before it in all, as in run2.10. */
function numbersIn(names: string[]): number[][] {
  const texts = names.map((name) => name.match(/\d+(?:\.\d+)?/g) ?? []);
  const dotted = texts[0].map((first, k) => {
    const whole = Number.parseInt(first, 10);
    return whole > 0 && texts.every((numbers) => numbers[k]?.startsWith(`${whole}.`));
  });
  return texts.map((numbers) => numbers.flatMap((text, k) => (dotted[k] ? text.split(".") : [text]).map(Number)));
}

/** The files that a folder or a name with a * stands for, in their order. Undefined for the name of one file. */
export function seriesAt(path: string): { files: string[]; counts: number[]; notices: string[] } | undefined {
  const status = statSync(path, { throwIfNoEntry: !basename(path).includes("*") });
  if (status && !status.isDirectory()) return undefined;
  const folder = status ? path : dirname(path);
  const present = readdirSync(folder).filter(
    (name) => !name.startsWith(".") && statSync(join(folder, name), { throwIfNoEntry: false })?.isFile(),
  );
  const numbered = present.filter((name) => /\d/.test(name));
  const groups = status
    ? [...groupBy(numbered, patternOf).values()].filter((names) => names.length > 1 || present.length === 1)
    : [present.filter((name) => matches(name, basename(path)))].filter((names) => names.length > 0);
  if (groups.length === 0)
    throw new InputError(
      status ? `${path} is a folder without numbered files. Name a file in it.` : `No file matches ${path}.`,
    );
  if (groups.length > 1) {
    const patterns = groups.slice(0, 5).map(([name]) => `"${join(path, patternOf(name))}"`);
    throw new InputError(`${path} holds several series of files. Name one, in quotes: ${patterns.join(", ")}.`);
  }
  const [names] = groups;
  const entries = numbersIn(names).map((numbers, k) => ({ name: names[k], numbers }));
  entries.sort(
    (a, b) => a.numbers.map((number, k) => number - b.numbers[k]).find(Boolean) ?? naturalOrder(a.name, b.name),
  );
  const [first, last] = [entries[0], entries[entries.length - 1]];
  const counting = first.numbers.findLastIndex((number, k) => number !== last.numbers[k]);
  const others = status ? present.length - names.length : 0;
  return {
    files: entries.map(({ name }) => join(folder, name)),
    counts: entries.map(({ numbers }) => numbers[counting]),
    notices: others > 0 ? [`The files ${first.name} to ${last.name} are read, and ${others} more passed over.`] : [],
  };
}

/** A reader's complaint about a line doesn't say in which file. */
function inFile<T>(path: string, work: () => T): T {
  return reworded(work, (message) => (message.includes(path) ? message : `${path}: ${message}`));
}

/**
 * One file is open at a time. `counts` are the numbers in their names, which serve as steps, or with decimals as times, where
 * they have none.
 */
export function openSeries(series: NonNullable<ReturnType<typeof seriesAt>>, hints: Hints): FrameSource {
  const { files, counts } = series;
  let open: { file: number; source: FrameSource } | undefined;
  const close = (): void => {
    open?.source.close();
    open = undefined;
  };
  const sourceOf = (file: number): FrameSource => {
    if (open?.file !== file) close();
    open ??= { file, source: inFile(files[file], () => openSource(files[file], hints)) };
    return open.source;
  };

  const places: { file: number; frame: number; clock: FrameClock }[] = [];
  const remarks: { path: string; text: string }[] = [];
  const lastNotice: string[] = [];
  const areWhole = counts.every(Number.isInteger);
  let format = "";
  files.forEach((path, file) => {
    try {
      const source = sourceOf(file);
      format ||= source.format;
      for (let frame = 0; frame < source.frames; frame++) {
        const clock = source.clock(frame);
        const count = source.frames === 1 ? counts[file] : Number.NaN;
        const byName = {
          ...(Number.isInteger(count) && { step: BigInt(count) }),
          ...(!areWhole && count >= 0 && clock.step === undefined && { time: count }),
        };
        places.push({ file, frame, clock: { ...byName, ...clock } });
      }
      remarks.push(...source.notices.map((text) => ({ path, text })));
    } catch (error) {
      close();
      // The last may be the one that was being written.
      if (!(error instanceof InputError) || file === 0 || file < files.length - 1) throw error;
      lastNotice.push(`The last file is left out. ${error.message}`);
    }
  });
  // Those that differ only in their numbers are told once.
  const notices = [...groupBy(remarks, ({ text }) => patternOf(text)).values()].map(
    ([{ path, text }, ...more]) => `${path}${more.length > 0 ? ` and ${more.length} more` : ""}: ${text}`,
  );
  return {
    format,
    frames: places.length,
    notices: [...series.notices, ...notices.slice(-20), ...lastNotice],
    read(index: number): RawFrame {
      const { file, frame, clock } = places[index];
      return { ...inFile(files[file], () => sourceOf(file).read(frame)), ...clock };
    },
    clock: (index) => places[index].clock,
    close,
  };
}
