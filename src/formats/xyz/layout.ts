// What the columns of an XYZ file hold: by its Properties, by the dialect of atooms, or by the look of its rows.
import type { Lines } from "../text/lines.js";
import { placesOf, standardNames } from "../text/names.js";
import { isNumber } from "../text/numbers.js";
import { type ColumnPlaces, CutShort, checkWidth, firstRows, type OtherColumn, othersAmong } from "../text/table.js";

export interface XyzLayout {
  places: ColumnPlaces;
  others: OtherColumn[];
  width: number;
}

type Property = OtherColumn & { text?: boolean };

function layoutOf(lines: Lines, properties: Omit<Property, "start">[]): XyzLayout {
  checkWidth(
    lines,
    properties.reduce((sum, { width }) => sum + width, 0),
  );
  let width = 0;
  const left = properties.map((property): Property => {
    width += property.width;
    return { ...property, start: width - property.width };
  });
  const take = (names: RegExp, fits: (property: Property) => boolean): Property | undefined => {
    const found = left.findIndex((property) => names.test(property.name.toLowerCase()) && fits(property));
    return found < 0 ? undefined : left.splice(found, 1)[0];
  };
  const scalar = (names: RegExp): number | undefined => take(names, ({ width, text }) => width === 1 && !text)?.start;
  const label = (names: RegExp): number | undefined => take(names, ({ width }) => width === 1)?.start;
  const isVector = ({ width }: Property): boolean => width === 2 || width === 3;
  const position = take(/^pos(itions?)?$/, isVector) ?? take(/^coord(inate)?s?$/, isVector);
  const [x, y, z] = position
    ? [0, 1, 2].map((k) => (k < position.width ? position.start + k : undefined))
    : [/^x$/, /^y$/, /^z$/].map(scalar);
  if (x === undefined || y === undefined) return lines.fail("names no pos:R:3 among its Properties.");
  const [radius, diameter] = [scalar(/^(radius|radii)$/), scalar(/^diameters?$/)];
  const [species, type] = [label(/^(species|element|name)$/), label(/^(types?|atom_types)$/)];
  const image = take(/^(periodic_)?images?$/, isVector)?.start;
  const places: ColumnPlaces = {
    ...{ x, y, z, radius, diameter, id: scalar(/^(ids?|tag|identifier|particle_?id)$/) },
    ...(type === undefined ? { type: species } : { type, typeName: species }),
    ...(image !== undefined && { ix: image, iy: image + 1 }),
  };
  return { places, others: left, width };
}

/** Properties are triples of a name, a type and a number of columns. */
export function extendedLayout(lines: Lines, properties: string): XyzLayout {
  const parts = properties.split(":").filter(Boolean);
  const triples = Array.from({ length: Math.ceil(parts.length / 3) }, (_, k) => parts.slice(3 * k, 3 * k + 3));
  if (triples.some(([, , width = ""]) => !/^[1-9]\d{0,3}$/.test(width)))
    lines.fail("has Properties that aren't triples such as species:S:1:pos:R:3.");
  return layoutOf(
    lines,
    triples.map(([name, kind, width]) => ({ name, width: Number(width), text: /s/i.test(kind) })),
  );
}

/** Its vectors share what the scalars leave of a row, and its id is the species. */
export function atoomsLayout(lines: Lines, columns: string, row: string[]): XyzLayout {
  const names = columns
    .split(",")
    .filter(Boolean)
    .map((name) => name.replace(/^particle\./, "").replace(/^id$/, "species"));
  const isVector = (name: string): boolean => /^(pos(ition)?|vel(ocity)?|position_unfolded|force)$/.test(name);
  const vectors = names.filter(isVector).length;
  const dimensions = (row.length - names.length + vectors) / vectors === 2 ? 2 : 3;
  return layoutOf(
    lines,
    names.map((name) => ({ name, width: isVector(name) ? dimensions : 1 })),
  );
}

export function titledLayout(titles: readonly string[]): XyzLayout {
  const names = standardNames(titles);
  const places = placesOf(names);
  return { places, others: othersAmong(titles, places), width: titles.length };
}

/**
 * A comment may name the columns. Otherwise they are x, y and perhaps z, after a first one of words or whole numbers:
 * the species, or ids if no two are alike. Further columns have no names, and are only handed on.
 */
export function plainLayout(lines: Lines, comment: string, count: number): XyzLayout {
  const rows = firstRows(lines, count);
  const { length: width } = rows[0] ?? ["X", 0, 0, 0];
  const titles = comment
    .replace(/^\s*[#%!]*\s*(?:columns?:)?/i, "")
    .trim()
    .split(/[\s,;]+/);
  const names = standardNames(titles);
  const whole = rows.filter((row) => row.length === width);
  const column = (k: number): string[] => whole.map((row) => row[k]);
  const numbered = column(0).every((text) => /^\d+$/.test(text));
  const worded = !column(0).every(isNumber) && !isNumber(rows[0]?.[0]);
  if (names.includes("x") && names.includes("y") && titles.length + Number(worded && names[0] === "x") === width) {
    const { places, ...layout } = titledLayout(titles.length < width ? ["species", ...titles] : titles);
    // Words are a species, whatever their title.
    const others = layout.others.filter(({ start }) => !worded || start > 0);
    return {
      ...layout,
      others,
      places: worded ? { ...places, type: 0, id: places.id || undefined, track: places.track || undefined } : places,
    };
  }
  // z is the column in which all disks agree: the third without a species, and the fourth with one.
  const isLevel = (k: number): boolean =>
    k < width && new Set(column(k).map(Number)).size === 1 && (whole.length > 1 || Number(rows[0][k]) === 0);
  const labelled =
    worded || (width > 3 ? numbered || (isLevel(3) && !isLevel(2)) : width === 3 && numbered && !isLevel(2));
  if (width < (labelled ? 3 : 2)) {
    if (lines.content() === undefined) throw new CutShort(`It ends at line ${lines.line}, before its first disk.`);
    lines.fail("should hold a species, x, y and z, as a row of XYZ does.");
  }
  const isId = numbered && whole.length > 8 && new Set(column(0)).size === whole.length;
  const known = [...(labelled ? [isId ? "id" : "species"] : []), "x", "y", "z"];
  return titledLayout(Array.from({ length: width }, (_, k) => known[k] ?? ""));
}
