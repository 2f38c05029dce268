import Papa from "papaparse";
import type { Figure } from "./figure.js";

/** Rows as CSV under a header of their keys. A spreadsheet will take no text in it for a formula. */
export function toCsv(rows: readonly object[]): string {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return `${Papa.unparse({ fields: columns, data: [...rows] }, { newline: "\n", escapeFormulae: true }).trimEnd()}\n`;
}

export function figureToCsv({ x, y, curves }: Figure): string {
  return toCsv(
    curves.flatMap(({ label, points }) =>
      points.map((point) => ({
        series: label,
        [x.label]: point.x,
        [y.label]: point.y,
        ...(point.error === undefined ? {} : { "standard error": point.error }),
      })),
    ),
  );
}
