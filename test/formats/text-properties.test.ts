import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/support/errors.js";
import { FORMATS, parse, readFrames, sample, scratchFile, writeFrames } from "./text-files.js";

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const snapshots = fc.integer({ min: 1, max: 6 }).chain((n) =>
  fc.record({
    configuration: fc.record({
      box: fc.record({ lx: between(0.1, 1e7), ly: between(0.1, 1e7), tilt: between(-1e7, 1e7).map((t) => t + 0) }),
      positions: fc.float64Array({ minLength: 2 * n, maxLength: 2 * n, min: -1e9, max: 1e9, noNaN: true }),
      radii: fc.float64Array({ minLength: n, maxLength: n, min: 1e-9, max: 1e3, noNaN: true }),
    }),
    trials: fc.option(fc.bigInt(0n, 10n ** 36n), { nil: undefined }),
    sweeps: fc.option(between(0, 1e30), { nil: undefined }),
  }),
);

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const ENCODINGS = [
  (text: string) => text,
  (text: string) => `\ufeff${text}`,
  (text: string) => Buffer.from(text.replaceAll("−", "-"), "latin1"),
  utf16,
  (text: string) => utf16(`\ufeff${text}`),
  (text: string) => utf16(text).swap16(),
  (text: string) => utf16(`\ufeff${text}`).swap16(),
];
const HABITS = [
  (text: string) => text.toUpperCase(),
  (text: string) => text.toLowerCase(),
  (text: string) => text.replace(/(\d\.\d+)(?=[\s,;"])/g, "$1D+00"),
  (text: string) => text.replaceAll("-", "−"),
  (text: string) => text.replaceAll(" ", "\t"),
  (text: string) => text.replaceAll(" ", "\u00a0 "),
  (text: string) => text.replaceAll("\n", "  \n"),
  (text: string) => text.replaceAll("\n", "\n\n"),
  (text: string) => text.replaceAll("\n", "\n# größer\n"),
  (text: string) => `Schmelze à 20 °C\n\n${text}`,
  (text: string) => text.trimEnd(),
];
const semicolons = (text: string) => text.replaceAll(",", ";").replaceAll(".", ",");
const DIALECTS = [
  semicolons,
  (text: string) => `sep=;\n${semicolons(text).replaceAll("\n", ";\n;;\n")}`,
  (text: string) => text.replaceAll(",", "\t"),
  (text: string) => text.replaceAll(",", " "),
  (text: string) => text.replaceAll(",", ", "),
  (text: string) => text.replace(/[^,\n]+/g, '"$&"'),
];

describe.each(FORMATS)("%s", (format) => {
  const clean = (disks: number) => readFileSync(writeFrames(format, [sample(disks), sample(disks, 1)]), "utf8");

  test("what is written is read back exactly", () => {
    const path = scratchFile();
    const exact = fc.property(fc.array(snapshots, { minLength: 1, maxLength: 4 }), (written) => {
      // A dump gives the box by its bounds, whose difference rounds.
      const ofBounds = ({ lx, ly, tilt }) => ({ lx: expect.closeTo(lx, 7), ly, tilt });
      const read = readFrames(writeFrames(format, written, path));
      expect(read).toMatchObject({ format, notices: [] });
      expect(read.frames.map(({ box, positions, radii }) => ({ box, positions, radii }))).toEqual(
        written.map(({ configuration: c }) => ({ ...c, box: format === "lammps" ? ofBounds(c.box) : c.box })),
      );
      expect(read.frames.map(({ trials, sweeps, time }) => [trials, sweeps ?? time])).toEqual(
        written.map(({ trials, sweeps }) => [format === "lammps" ? undefined : trials, sweeps]),
      );
    });
    fc.assert(exact, { seed: 2 });
  });

  test("a file as people save it gives the clean file's result", () => {
    const [text, path] = [clean(5), scratchFile()];
    const expected = parse(text);
    const dialect = fc.constantFrom(String, ...(format === "columns" ? DIALECTS : []));
    const [lineEnd, encoding] = [fc.constantFrom("\n", "\r\n", "\r"), fc.constantFrom(...ENCODINGS)];
    const same = fc.property(dialect, fc.subarray(HABITS), lineEnd, encoding, (dialect, habits, lineEnd, encode) => {
      const dressed = habits.reduce((text, habit) => habit(text), dialect(text));
      expect(parse(encode(dressed.replaceAll("\n", lineEnd)), path).frames).toEqual(expected.frames);
    });
    fc.assert(same, { seed: 3, numRuns: 300 });
  });

  test("frames are found in a file of many chunks", () => {
    const text = clean(1500).replaceAll("\n", "\r\n");
    for (const content of [text, utf16(text).swap16()])
      expect(parse(content).frames[1].positions).toEqual(sample(1500, 1).configuration.positions);
  });

  test("a file cut anywhere gives its whole frames, and tells of the rest", () => {
    const [text, path] = [clean(3), scratchFile()];
    const { frames } = parse(text);
    const first = readFileSync(writeFrames(format, [sample(3)])).length;
    for (let length = 0; length < text.length - 1; length++) {
      if (length === first - 1 || length === first) continue;
      let result;
      try {
        result = parse(text.slice(0, length), path);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(length, String(error)).toBeLessThan(first);
        continue;
      }
      const [read, notices, where] = [result.frames, result.notices.join(), `cut at ${length}`];
      if (/left out/.test(notices)) expect(read, where).toEqual(frames.slice(0, 1));
      else {
        // Numbers of varying length hide the loss of a last digit, but not of more.
        const k = read.length - 1;
        expect([first, text.length][k] - length, where).toBeLessThan(5);
        expect(read[k].positions, where).toEqual(frames[k].positions);
        expect(read[k].radii?.[2], where).toBeCloseTo(frames[k].radii?.[2] ?? 0, 13);
      }
    }
  });

  test("a damaged file gives finite numbers or an InputError", () => {
    const [text, path] = [clean(4), scratchFile()];
    const insert = fc.oneof(
      fc.integer({ min: 0, max: 255 }).map((byte) => String.fromCharCode(byte)),
      fc.constantFrom(
        "",
        "\n",
        '"',
        "-",
        "e999",
        "e-999",
        "4000000",
        "9".repeat(400),
        " ".repeat(20000),
        "[(=".repeat(5000),
      ),
    );
    const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(3), insert), { minLength: 1, maxLength: 4 });
    const sound = fc.property(edits, fc.option(fc.nat(text.length), { nil: undefined, freq: 2 }), (edits, cut) => {
      const damaged = edits.reduce((text, [at, drop, add]) => text.slice(0, at) + add + text.slice(at + drop), text);
      try {
        return parse(Buffer.from(damaged.slice(0, cut), "latin1"), path).frames.every(
          ({ positions, radii, box, rounding }) =>
            [...positions, ...(radii ?? []), ...Object.values({ ...box, ...rounding })].every(Number.isFinite),
        );
      } catch (error) {
        if (error instanceof InputError) return true;
        throw error;
      }
    });
    fc.assert(sound, { seed: 4, numRuns: 1500 });
  });
});

test("a cut inside the last number is told from a missing line end", () => {
  const frame = "3\n\nX 1.250000 2.500000\nX 3.750000 4.125000\nX 5.500000 6.062500";
  expect(parse(`${frame}\n${frame}`)).toMatchObject({ frames: { length: 2 }, notices: [] });
  expect(parse(`${frame}\n${frame.slice(0, -3)}`)).toMatchObject({ frames: { length: 1 }, notices: { length: 1 } });
  expect(() => parse(frame.slice(0, -3))).toThrow(/Line 5 breaks off at "6.062"/);
  expect(() => parse(`x y r\n${"1 2 0.45\n".repeat(5)}1 2 0.4`)).toThrow(/breaks off/);
});

test.each(["1", "10,1", "10,1,2", "10,1,2\n", "10,1,2\n10,3"])(
  "a table without counts loses a last frame %j",
  (rest) => {
    const { frames, notices } = parse(`frame,x,y\n9,1,2\n9,3,4\n${rest}`);
    expect(frames.map(({ positions }) => [...positions])).toEqual([[1, 2, 3, 4]]);
    expect(notices.join()).toMatch(/cut short/);
  },
);
