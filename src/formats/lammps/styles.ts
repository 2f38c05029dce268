// What the columns of a data file's section Atoms hold, after https://docs.lammps.org/read_data.html.
import { type Lines, words } from "../text/lines.js";
import { firstRows } from "../text/table.js";

/** Three image flags may follow. */
const STYLES = new Map(
  Object.entries({
    angle: "id mol type x y z",
    atomic: "id type x y z",
    body: "id type bodyflag mass x y z",
    bond: "id mol type x y z",
    "bpm/sphere": "id mol type diameter density x y z",
    charge: "id type q x y z",
    dielectric: "id type q x y z mux muy muz area ed em epsilon curvature",
    dipole: "id type q x y z mux muy muz",
    dpd: "id type theta x y z",
    edpd: "id type edpd_temp edpd_cv x y z",
    electron: "id type q espin eradius x y z",
    ellipsoid: "id type ellipsoidflag density x y z",
    full: "id mol type q x y z",
    line: "id mol type lineflag density x y z",
    mdpd: "id type rho x y z",
    molecular: "id mol type x y z",
    peri: "id type volume density x y z",
    sph: "id type rho esph cv x y z",
    sphere: "id type diameter density x y z",
    spin: "id type x y z spx spy spz sp",
    tri: "id mol type triangleflag density x y z",
  }).map(([style, titles]) => [style, words(titles)]),
);
const FIRST = words("id type x y z");
const FLAGS = ["ix", "iy", "iz"];

/** A style may have the suffix of an accelerator. */
const columnsOf = (style: string): string[] | undefined => STYLES.get(style.replace(/\/(kk|omp|gpu|intel)\b.*/, ""));

/**
 * `comment` has the words after "Atoms #". Without them only two styles are beyond doubt: spheres have their own masses.
 * `lines` stands before the first of `count` atoms.
 */
export function styleTitles(lines: Lines, comment: string[], hasMasses: boolean, count: number): string[] {
  const rows = firstRows(lines, count);
  const width = rows[0]?.length ?? FIRST.length;
  const [style = [5, 8].includes(width) ? "atomic" : hasMasses ? "" : "sphere", ...parts] = comment;
  const isHybrid = /^(hybrid|tdpd)\b/.test(style);
  // Each part of a hybrid style adds the columns that no earlier part has.
  const titles = isHybrid
    ? [...new Set([FIRST, ...parts.map((part) => columnsOf(part) ?? [])].flat())]
    : (columnsOf(style) ?? (comment.includes("x") && comment.includes("y") ? comment : []));
  const told = titles.length > (isHybrid ? FIRST.length : 0);
  if (told && width === titles.length) return titles;
  if (told && width === titles.length + FLAGS.length) return [...titles, ...FLAGS];
  if (!isHybrid || width < FIRST.length)
    lines.fail(
      `starts atoms with ${width} values, in a style that Hexcage can't tell. Name them with --columns, as in id,type,q,x,y,z.`,
    );
  // In a plane, the last flag is 0.
  const flagged = rows.every(
    (row) => row.length !== width || /^(-?\d+ ){2}0$/.test(row.slice(FIRST.length).slice(-3).join(" ")),
  );
  const last = flagged ? FLAGS : [];
  return [...FIRST, ...new Array<string>(width - FIRST.length - last.length).fill(""), ...last];
}
