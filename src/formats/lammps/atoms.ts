// The rows of atoms, which a dump and a data file have alike.
import type { Lines } from "../text/lines.js";
import { type ColumnPlaces, columnOf, othersAmong, type Table } from "../text/table.js";

/** Where Hexcage keeps ids that LAMMPS can't take. */
export const GIVEN_ID = "given_id";
/** Positions in any form. One form is read, and the others say the same. */
const PLACE = /^([xyz]s?u?|i[xyz])$/;

/** By LAMMPS's names of the columns. */
export function atomColumns(
  lines: Lines,
  titles: readonly string[],
): Pick<Table, "places" | "scaled" | "others"> & { wrapped: boolean } {
  const names = titles.map((title) => title.toLowerCase());
  const at = (...wanted: string[]): number | undefined => columnOf(names, ...wanted);
  const has = (name: string): boolean => names.includes(name);
  // Wrapped coordinates with image flags keep more digits than unwrapped ones.
  const flagged = has("ix") && has("iy");
  const kinds = flagged ? ["", "s", "u", "su"] : ["u", "su", "", "s"];
  const kind = kinds.find((suffix) => has(`x${suffix}`) && has(`y${suffix}`));
  if (kind === undefined) return lines.fail("names no positions. Dump x y, xu yu, xs ys or xsu ysu.");
  const scaled = kind.startsWith("s");
  const places: ColumnPlaces = {
    x: names.indexOf(`x${kind}`),
    y: names.indexOf(`y${kind}`),
    z: scaled ? at("zs", "zsu") : at("z", "zu"),
    id: at(GIVEN_ID, "id"),
    type: at("type", "typelabel", "element"),
    typeName: has("type") ? at("typelabel", "element") : undefined,
    ...(has("radius") ? { radius: at("radius") } : { diameter: at("diameter") }),
    ...(!kind.endsWith("u") && flagged && { ix: at("ix"), iy: at("iy") }),
  };
  const understood = (_: string, k: number): boolean =>
    names[k] === "id" ||
    names[k] === "diameter" ||
    (PLACE.test(names[k]) && !(names[k].startsWith("z") && places.z === undefined));
  return { places, scaled, others: othersAmong(titles, places, understood), wrapped: !flagged && !kind.endsWith("u") };
}
