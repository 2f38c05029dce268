// The unit of a table's lengths: in its titles, or in a row below them.
import { type Lines, words } from "../text/lines.js";
import { LENGTHS, unitIn } from "../text/names.js";
import { cellsOf } from "./cells.js";

const UNIT_CELL =
  /^(?:[([].*[)\]]|[nuµμmcp]?m|px|pix(?:els?)?|microns?|(?:nano|micro|milli|centi)?met(?:er|re)s?|inch(?:es)?|å|angstroms?|a\.?u\.?|sigma|σ|-)$/i;

/** The cells of a row of units, which spreadsheets and instruments put under the header. */
export function unitsIn(
  row: string,
  { names, delimiter }: { names: string[]; delimiter: string },
): string[] | undefined {
  const cells = delimiter === " " ? words(row) : cellsOf(row, delimiter);
  return ["x", "y"].every((name) => UNIT_CELL.test(cells[names.indexOf(name)] ?? "")) ? cells : undefined;
}

function standardUnit(text: string): string {
  const bare = text.replace(/^[([]|[)\]]$/g, "").trim();
  if (/^([uµμ]m|microns?|micromet(er|re)s?)$/i.test(bare)) return "µm";
  return /^pix(els?)?$/i.test(bare) ? "px" : bare;
}

export function unitOfLengths(
  lines: Lines,
  header: { names: string[]; titles: string[]; units?: string[]; line: number },
): string | undefined {
  const { names, titles, units, line } = header;
  const found = titles.flatMap((title, k) => {
    const unit = LENGTHS.includes(names[k]) && standardUnit(units?.[k] || unitIn(title) || "");
    return unit && unit !== "-" ? unit : [];
  });
  if (new Set(found.map((unit) => unit.toLowerCase())).size > 1)
    lines.fail("gives lengths in different units. Convert them to one.", line);
  return found[0];
}
