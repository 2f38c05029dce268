import { closeSync, openSync, writeFileSync } from "node:fs";
import type { Snapshot, SnapshotWriter, Tell } from "../snapshot.js";
import { distinct } from "./names.js";
import { isNumber } from "./numbers.js";

const BATCH = 4096;

/** The cells of a line. */
export type LineCells = (string | number | bigint)[];

const spaced = (rows: LineCells[]): string => rows.map((row) => `${row.join(" ")}\n`).join("");

/** Writes the rows that `rowsOf` makes of each frame, a few thousand at a time. */
export function createTextWriter(
  path: string,
  rowsOf: (snapshot: Snapshot, frame: number) => Iterable<LineCells>,
  linesOf = spaced,
): SnapshotWriter {
  const descriptor = openSync(path, "w");
  let frame = 0;
  return {
    write(snapshot: Snapshot): void {
      const batch: LineCells[] = [];
      for (const row of rowsOf(snapshot, frame++))
        if (batch.push(row) === BATCH) writeFileSync(descriptor, linesOf(batch.splice(0)));
      writeFileSync(descriptor, linesOf(batch));
    },
    close: () => closeSync(descriptor),
  };
}

/**
 * Users' names as words that differ from each other and from those that are `taken`. No reader takes them for
 * anything else, and no spreadsheet for a formula.
 */
export function plainWords(
  names: readonly string[],
  tell: Tell,
  { taken = (_: string): boolean => false, spaces = false } = {},
): string[] {
  const signs = spaces ? /[^\p{L}\p{N}_.+*/()[\] -]|^ | $/gu : /[^\p{L}\p{N}_.+*/()[\]-]/gu;
  const words = distinct(
    names.map((name) => {
      const safe = name.slice(0, 200).replace(signs, "_");
      const word = /^[\p{L}\p{N}_]/u.test(safe) || isNumber(safe) ? safe : `_${safe}`;
      return taken(word) ? `${word}_given` : word;
    }),
  );
  for (const [k, name] of names.entries())
    if (words[k] !== name)
      tell(`This format can't hold the name ${JSON.stringify(name.slice(0, 200))}. It is written as ${words[k]}.`);
  return words;
}

/** A whole number stays one, and the others are spelled as readers in C and Python take them. */
export function printedValue(value: number): string {
  return String(value).toLowerCase().replace("inity", "");
}

/** A column of its own for each part of a vector, by its title. */
export function scalarColumns(
  { columns = [] }: Snapshot,
  tell: Tell,
  rules: Parameters<typeof plainWords>[2],
): [title: string, cell: (disk: number) => string][] {
  const parts = columns.flatMap(({ name, width, values }) =>
    Array.from({ length: width }, (_, part) => ({
      name: width === 1 ? name : name === "velocity" && width <= 3 ? `v${"xyz"[part]}` : `${name}_${part + 1}`,
      cell: (disk: number) => printedValue(values[disk * width + part]),
    })),
  );
  const names = parts.map(({ name }) => name);
  return plainWords(names, tell, rules).map((title, k) => [title, parts[k].cell]);
}

/** Whether a reader would have to guess that the positions are wrapped, or that they aren't. */
export function needsWrappedMark({ wrapped, sweeps }: Snapshot): boolean {
  return wrapped === true || (wrapped === false && sweeps === undefined);
}

/** For a format that names only the types that some disk has. */
export function tellOfIdleTypes({ types }: Snapshot, tell: Tell): void {
  if (types && new Set(types.ofDisks).size < types.names.length)
    tell("This format names a type only in the frames where some disk has it.");
}
