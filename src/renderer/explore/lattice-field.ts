// The "Disks" field takes a number or a lattice.
import { parseNumber } from "../controls/fields.js";

/** A count may have its thousands set apart. */
export function parseCount(text: string): number {
  return parseNumber(text.replace(/[\s_]|,(?=\d{3})/g, ""));
}

/** The nearly square lattice of about so many disks. Text that is no count goes on as it is, to be judged as a lattice. */
export function latticeFor(text: string): string {
  const n = parseCount(text);
  if (!(n >= 1 && n < 1e12)) return text;
  const columns = Math.max(1, Math.round(Math.sqrt((n * Math.sqrt(3)) / 2)));
  return `${columns}x${2 * Math.max(1, Math.round(n / columns / 2))}`;
}
