import Papa from "papaparse";
import type { Figure } from "./figure.js";

/** A text that a spreadsheet would take for a formula. A negative number is none. */
const FORMULA = /^(?!-(\d[\d.]*(e[-+]?\d+)?|inf)$)[-=+@\t\r]/;

/** A line of CSV for each row of cells, with its line end. Null stands for no value, and text stays text. */
export function csvLines(rows: (readonly unknown[])[]): string {
  return rows.length === 0 ? "" : `${Papa.unparse(rows, { newline: "\n", escapeFormulae: FORMULA })}\n`;
}

/** Under a header of the rows' keys. */
export function toCsv(rows: readonly object[]): string {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return csvLines([columns, ...rows.map((row) => columns.map((column) => Reflect.get(row, column)))]);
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
