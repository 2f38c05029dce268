// The one way out to configuration files.
import { extname } from "node:path";
import { checkConfiguration } from "../geometry/check.js";
import { InputError } from "../support/errors.js";
import { listed } from "../support/lists.js";
import { createCsvWriter } from "./columns/writer.js";
import { fieldColumn } from "./field.js";
import { createGsdWriter } from "./gsd/export.js";
import { createLammpsWriter } from "./lammps/writer.js";
import type { DiskColumn, FileWriter, Snapshot, SnapshotWriter, Tell } from "./snapshot.js";
import { createXyzWriter } from "./xyz/writer.js";

export const WRITE_FORMATS = ["gsd", "xyz", "lammps", "csv"] as const;
export type WriteFormat = (typeof WRITE_FORMATS)[number];

type Create = (path: string, tell: Tell) => SnapshotWriter;

const WRITERS: Record<WriteFormat, { extensions: string[]; numbersDisks?: true; create: Create }> = {
  gsd: { extensions: [".gsd"], create: createGsdWriter },
  xyz: { extensions: [".xyz", ".extxyz"], create: createXyzWriter },
  lammps: { extensions: [".dump", ".lammpstrj", ".atom", ".lammps"], numbersDisks: true, create: createLammpsWriter },
  csv: { extensions: [".csv"], numbersDisks: true, create: createCsvWriter },
};

const RENUMBERED =
  "The disks have no ids and their number changes, so the ids that are written only count each frame's rows.";

/** The format that is named, or else the one that the file's extension stands for. */
export function writeFormat(path: string, named?: string): WriteFormat {
  const found = WRITE_FORMATS.find((format) =>
    named === undefined
      ? WRITERS[format].extensions.includes(extname(path).toLowerCase())
      : format === named.toLowerCase(),
  );
  if (found) return found;
  const endings = WRITE_FORMATS.map((format) => WRITERS[format].extensions[0]).join(", ");
  throw new InputError(
    named === undefined
      ? `The name ${path} tells no format. End it in one of ${endings}, or give --format.`
      : `There is no format "${named}". Choose one of ${WRITE_FORMATS.join(", ")}.`,
    "format",
  );
}

/** A program may have put other disks into a frame that it read. What described the old ones then goes. */
function withoutMisfits(snapshot: Snapshot, lost: Set<string>): Snapshot {
  const { configuration, ids, types, images, columns } = snapshot;
  const n = configuration.radii.length;
  const fitting = <T>(name: string, value: T | undefined, fits: boolean): T | undefined => {
    if (value && !fits) lost.add(`${name} of another number of disks`);
    return fits ? value : undefined;
  };
  return {
    ...snapshot,
    ids: fitting("the ids", ids, ids?.length === n),
    types: fitting("the types", types, types?.ofDisks.length === n),
    images: fitting("the images", images, images?.length === 2 * n),
    columns: columns?.flatMap(
      (column) => fitting(column.name, column, column.values.length === column.width * n) ?? [],
    ),
  };
}

/** A field of view says so, to other programs by its open edges and to Hexcage by a column. */
function withField(snapshot: Snapshot): Snapshot {
  const { configuration } = snapshot;
  if (!configuration.open) return snapshot;
  return withColumns({ ...snapshot, periodic: [false, false] }, [fieldColumn(configuration)]);
}

/** Starts a file, in place of any that is there. Its notices also name what was `omitted` from a frame on reading. */
export function createWriter(path: string, format?: WriteFormat): FileWriter {
  const { create, numbersDisks } = WRITERS[writeFormat(path, format)];
  const [lost, notices, unlabelledSizes] = [new Set<string>(), new Set<string>(), new Set<number>()];
  const writer = create(path, (notice) => notices.add(notice));
  let open = true;
  return {
    write(snapshot: Snapshot & { omitted?: string[] }): void {
      if (!open) throw new InputError(`${path} is closed, so it takes no more frames.`);
      checkConfiguration(snapshot?.configuration);
      for (const name of snapshot.omitted ?? []) lost.add(name);
      if (numbersDisks && !snapshot.ids) unlabelledSizes.add(snapshot.configuration.radii.length);
      writer.write(withField(withoutMisfits(snapshot, lost)));
    },
    close(): void {
      if (open) writer.close();
      open = false;
    },
    get notices(): string[] {
      return [
        ...(lost.size > 0 ? [`Not handed on: ${listed([...lost], 20)}.`] : []),
        ...(unlabelledSizes.size > 1 ? [RENUMBERED] : []),
        ...notices,
      ];
    },
  };
}

/** The snapshot with a further number for each disk in each of these columns. They replace any of the same names. */
export function withColumns<S extends Snapshot>(snapshot: S, added: readonly Omit<DiskColumn, "width">[]): S {
  const kept = (snapshot.columns ?? []).filter(({ name }) => added.every((column) => column.name !== name));
  return { ...snapshot, columns: [...kept, ...added.map((column) => ({ ...column, width: 1 }))] };
}
