// Extended XYZ, as ASE and OVITO write it.
import type { Configuration } from "../simulation/configuration.js";
import { InputError } from "../simulation/errors.js";

function field(comment: string, key: string): string | undefined {
  const match = new RegExp(`\\b${key}=(?:"([^"]*)"|(\\S+))`, "i").exec(comment);
  return match?.[1] ?? match?.[2];
}

/** Where each named property starts in a row. */
function columnsOf(properties: string): Map<string, number> {
  const parts = properties.toLowerCase().split(":");
  const columns = new Map<string, number>();
  for (let k = 0, column = 0; k + 2 < parts.length; column += Number(parts[k + 2]), k += 3)
    columns.set(parts[k], column);
  return columns;
}

/** The last frame. `radius` stands in for the file's sizes. */
export function parseExtendedXyz(text: string, radius?: number): Configuration {
  const lines = text.trimEnd().split(/\r?\n/);
  let first = 0;
  let n = 0;
  for (let line = 0; line < lines.length; line += n + 2) {
    [first, n] = [line, Number(lines[line])];
    if (!(Number.isInteger(n) && n > 0)) throw new InputError(`Line ${line + 1} should hold the number of disks.`);
    if (line + n + 2 > lines.length) throw new InputError(`The frame at line ${line + 1} ends before its ${n} disks.`);
  }
  const comment = lines[first + 1];
  const [lx, , , tilt, ly] = field(comment, "Lattice")?.trim().split(/\s+/).map(Number) ?? [];
  if (ly === undefined) throw new InputError(`Line ${first + 2} has no Lattice="…" to give the box.`);
  const columns = columnsOf(field(comment, "Properties") ?? "species:S:1:pos:R:3");
  const [x, size] = [columns.get("pos"), columns.get("radius")];
  if (x === undefined) throw new InputError(`Line ${first + 2} names no pos column.`);
  if (size === undefined && radius === undefined)
    throw new InputError("The file has no radii. Give one with --radius.");

  const rows = lines.slice(first + 2, first + 2 + n).map((line) => line.trim().split(/\s+/).map(Number));
  if (rows.some((row) => row[x + 2] !== rows[0][x + 2]))
    throw new InputError("The file is three-dimensional: its z coordinates differ.");
  return {
    box: { lx, ly, tilt },
    positions: Float64Array.from(rows.flatMap((row) => [row[x], row[x + 1]])),
    radii: Float64Array.from(rows, (row) => radius ?? row[size ?? 0]),
  };
}
