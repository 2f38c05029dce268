// A field of view that Hexcage has written comes back as that field, with nothing said of it.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { packingFraction } from "../../src/index.js";
import { range } from "../../src/support/lists.js";
import { converted, framesOf, stored, written } from "../support/files.js";

/** A round patch of a crystal, which drifts. */
const ROWS = range(3).flatMap((frame) =>
  range(400)
    .map((k) => [2.2 * (k % 20) + 1.1 * (Math.floor(k / 20) % 2) + 0.01 * Math.sin(k), 1.9 * Math.floor(k / 20)])
    .filter(([x, y]) => Math.hypot(x - 21, y - 18) < 17)
    .map(([x, y]) => `${frame},${x + 3 * frame},${y}\n`),
);
const film = () => stored(`frame,x,y\n${ROWS.join("")}`, "film.csv");

const FIELDS = {
  "fitted to the disks": { radius: 1, open: true },
  "of a given size, much of it empty": { radius: 1, open: true, box: { lx: 90, ly: 70 } },
};

describe.each(["gsd", "xyz", "dump", "csv"])("in %s", (extension) => {
  test.each(Object.entries(FIELDS))("a field %s keeps its edges and its area", (_, options) => {
    const { frames } = framesOf(film(), options);
    for (const chosen of [frames, frames.slice(1, 2)]) {
      const { path } = written(chosen, extension);
      for (const again of [framesOf(path), framesOf(path, { open: true }), framesOf(converted(path, "csv").path)]) {
        expect(again.frames.map(({ configuration }) => configuration)).toEqual(
          chosen.map(({ configuration: { rounding: _, ...exact } }) => expect.objectContaining(exact)),
        );
        expect(packingFraction(again.frames[0].configuration)).toBe(packingFraction(chosen[0].configuration));
        expect(again.frames[0].columns).toEqual([]);
        expect(again.notices.join()).not.toMatch(/periodic|_area/);
      }
    }
  });

  test("the user's word overrules the record", () => {
    const { path } = converted(film(), extension, FIELDS["fitted to the disks"]);
    const read = (options) => framesOf(path, options).frames[0].configuration;
    expect(read({ open: false }).open).toBeUndefined();
    expect(read({ open: false }).area).toBeUndefined();
    expect(packingFraction(read({ box: { lx: 100, ly: 100 } }))).toBeCloseTo((Math.PI * ROWS.length) / 3e4, 12);
  });

  test("disks too few to tell their area still don't", () => {
    const { path } = converted(stored("x,y\n0,0\n3,0\n0,4\n"), extension, { radius: 1, open: true });
    expect(framesOf(path).frames[0].configuration).toMatchObject({ open: true, area: Number.NaN });
  });
});

test("a tracker's own areas are handed on beside the record, whose title a spreadsheet may change", () => {
  const options = { radius: 1, open: true, box: { lx: 9, ly: 9 } };
  const { path } = converted(stored("x,y,filled_area\n1,1,3.1\n5,5,3.2\n"), "csv", options);
  const edited = readFileSync(path, "utf8").replace("hexcage_field_area", "Hexcage Field Area");
  const [{ configuration, columns }] = framesOf(stored(edited)).frames;
  expect([configuration.open, configuration.area]).toEqual([true, undefined]);
  expect(columns).toEqual([{ name: "filled_area", width: 1, values: Float64Array.of(3.1, 3.2) }]);
});
