import { Command } from "commander";
import fc from "fast-check";
import { expect, test } from "vitest";
import { addFlags } from "../src/cli/options.js";
import { readOptionsSchema } from "../src/formats/read-options.js";
import { STUDY_FORMS } from "../src/studies/forms.js";
import { InputError } from "../src/support/errors.js";
import { typeset } from "../src/support/numbers.js";
import { typedNumber, typedNumbers } from "../src/support/typed-numbers.js";
import { between, whole } from "../src/support/validation.js";

const [SWEEPS, COUNT, RATIO] = [between("Sweeps", 0, 1e30), whole("The count", 1, 10_000), between("The ratio", 1, 9)];
const SEEDED = { seed: 1, numRuns: 1000 };

test.each([
  ["1e4", 1e4],
  ["10 000", 1e4],
  ["10\u2009000", 1e4],
  ["10\u202f000", 1e4],
  ["10\u00a0000", 1e4],
  ["10'000", 1e4],
  ["10_000", 1e4],
  ["10^4", 1e4],
  ["10⁴", 1e4],
  ["1,000,000", 1e6],
  ["1.000.000", 1e6],
  ["1.000,5", 1000.5],
  ["1,000.5", 1000.5],
  ["1 000,500", 1000.5],
  ["0,95", 0.95],
  ["0,950", 0.95],
  ["1.125", 1.125],
  [" ,5 ", 0.5],
  ["1,5E−3", 0.0015],
  ["1.5×10⁻⁶", 1.5e-6],
  ["−2", -2],
])("%j sweeps are %d", (text, value) => expect(typedNumber(text, SWEEPS)).toBe(value));

test.each(["", "ten", "0x10", "Infinity", "1 0", "1,00,0", "1.2.3", "1e", "10 000 0", "2^4", "5²", "1½", "1-2"])(
  "%j is no number",
  (text) => expect(typedNumber(text, SWEEPS)).toBeNaN(),
);

test("a mark before three digits is read by what the number is for, or refused with both readings", () => {
  for (const text of ["10,000", "10.000"])
    expect(() => typedNumber(text, SWEEPS)).toThrow(`"${text}" could be 10000 or 10.`);
  expect(() => typedNumber("10.000", COUNT)).toThrow("could be 10000 or 10.");
  expect(() => typedNumber("1,125")).toThrow("could be 1125 or 1.125.");
  expect(["10,000", "20,000", "4.096"].map((text) => typedNumber(text, COUNT))).toEqual([10_000, 20_000, 4096]);
  expect([typedNumber("1,400", RATIO), typedNumber("1.400", RATIO), typedNumber("1.100")]).toEqual([1.4, 1.4, 1.1]);
});

test.each([
  ["0.7,0.72", [0.7, 0.72]],
  ["0,7 0,72", [0.7, 0.72]],
  ["0,7, 0,72,", [0.7, 0.72]],
  ["0,7;0,72", [0.7, 0.72]],
  ["0.7 ,0.72\n0.74", [0.7, 0.72, 0.74]],
  ["0,7\u20090,72", [0.7, 0.72]],
  ["0,95", [0.95]],
  ["1,05", [1.05]],
  ["0.9,1", [0.9, 1]],
  ["5, 7", [5, 7]],
  ["5,7,9", [5, 7, 9]],
  ["100 140", [100, 140]],
  ["10\u2009000", [10_000]],
  ["0.1,1e−6", [0.1, 1e-6]],
  ["0.9,,1", [0.9, Number.NaN, 1]],
  ["", []],
])("the list %j is %j", (text, values) => expect(typedNumbers(text)).toEqual(values));

test("a lone comma that could part two numbers is refused with both readings", () => {
  expect(() => typedNumbers("5,7")).toThrow('"5,7" could be the number 5.7, or the list 5; 7.');
});

test("after a flag, the commas of a list part its values, and an ambiguous number is refused", () => {
  const shape = { radius: readOptionsSchema.shape.radius, ...STUDY_FORMS.relax.schema.shape };
  const flags = (...words: string[]) => addFlags(new Command(), shape).parse(words, { from: "user" }).opts();
  expect(flags("--radius", "5,7", "--density", "1.100,1")).toEqual({ radius: [5, 7], density: [1.1, 1] });
  expect(flags("--radius", "1,5 2,5", "--density", "0,95")).toEqual({ radius: [1.5, 2.5], density: [0.95] });
  expect(flags("--sweeps", "10 000", "--samples", "1,000")).toEqual({ sweeps: 10_000, samples: 1000 });
  expect(() => flags("--sweeps", "10,000")).toThrow("could be 10000 or 10.");
  expect(flags("--sweeps", "10.000", "--samples", "20.000")).toEqual({ sweeps: 10, samples: 20 });
});

test("what the window shows of a number or a list reads as the same again", () => {
  const sizes = fc.double({ min: 1e-300, max: 1e300, noNaN: true });
  const value = fc.oneof(
    sizes,
    fc.integer({ min: 1, max: 1e6 }).map((k) => k / 1000),
  );
  fc.assert(
    fc.property(fc.array(value), (values) => {
      expect(typedNumbers(values.join(", "))).toEqual(values);
      for (const each of values) {
        expect(typedNumber(String(-each), SWEEPS)).toBe(-each);
        expect(typedNumber(typeset(each), SWEEPS) / each).toBeCloseTo(1, 2);
      }
    }),
    SEEDED,
  );
});

test("a number as any country writes it is read rightly or refused, and a count is never read wrongly", () => {
  const locale = fc.constantFrom("en", "de", "fr", "de-CH", "sv", "pl", "pt-BR");
  fc.assert(
    fc.property(locale, fc.integer({ min: -1e9, max: 1e9 }), fc.nat(4), fc.nat(9), (where, digits, decimals, cut) => {
      const value = (Math.trunc(digits / 10 ** cut) || 1) / 10 ** decimals;
      const text = value.toLocaleString(where, { maximumFractionDigits: 4 });
      // Hexcage itself writes 1.125 for nine eighths, so that is what it means, but for a count.
      const schema = /^\D?\d+\.\d\d[1-9]$/.test(text) && Number.isInteger(value) ? COUNT : SWEEPS;
      try {
        expect(typedNumber(text, schema)).toBe(value);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message.split(/be | or |\. /)).toContain(String(value));
      }
    }),
    SEEDED,
  );
});
