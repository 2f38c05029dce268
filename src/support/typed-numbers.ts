// Numbers as people type them, in a field or after a flag. Text that could mean two things is refused.
import type { z } from "zod";
import { InputError } from "./errors.js";

/** With a plain minus, and with 1.5×10⁻⁶ and 10^4 as 1.5e-6 and 1e4. */
function plain(text: string): string {
  return text
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, "^$&")
    .normalize("NFKC")
    .replace(/[−–‐]/g, "-")
    .replace(/\s*[×x*·]\s*10\^/gi, "e")
    .replace(/(?<![\d.,])10\^/g, "1e")
    .trim();
}

/** What the text means where `point` is the decimal mark, or NaN. */
function reading(text: string, point: "." | ","): number {
  const other = point === "." ? "," : ".";
  const grouped = `[1-9]\\d{0,2}([${other} _'’])\\d{3}(\\2\\d{3})*([${point}]\\d*)?`;
  const bare = `(\\d+([${point}]\\d*)?|[${point}]\\d+)(e[+-]?\\d+)?`;
  if (!new RegExp(`^[+-]?(${grouped}|${bare})$`, "i").test(text)) return Number.NaN;
  return Number(text.replace(new RegExp(`[${other} _'’]`, "g"), "").replace(",", "."));
}

/** None, one, or for the likes of 10,000 and 1.125 two: the larger first. */
function readings(text: string): number[] {
  const values = new Set([reading(text, "."), reading(text, ",")]);
  return [...values].filter((value) => !Number.isNaN(value)).sort((a, b) => Math.abs(b) - Math.abs(a));
}

/**
 * Text that is no number becomes NaN, for the schemas to explain. `schema` tells whether a mark before three digits
 * can set thousands apart, or begin decimals.
 */
export function typedNumber(typed: string, schema?: z.ZodNumber): number {
  const text = plain(typed);
  const [large = Number.NaN, small] = readings(text);
  if (small === undefined) return large;
  const [hasPoint, most] = [text.includes("."), schema?.maxValue ?? Infinity];
  if (schema?.format === "safeint") {
    if (!(hasPoint && Number.isInteger(small))) return large;
  } else if (most < 1000) return small;
  // A point is a decimal one, unless it pads a number that may well be thousands, as in 10.000 sweeps.
  else if (hasPoint && !(text.endsWith("0") && Number.isFinite(most))) return small;
  throw new InputError(`"${text}" could be ${large} or ${small}. Type the one that you mean.`);
}

/** Numbers above 0, parted by commas, semicolons or spaces. */
export function typedNumbers(typed: string): number[] {
  // A thin space sets thousands apart, where a plain one parts two numbers.
  const text = plain(typed.replace(/(?<=\d)[\u2009\u202f](?=\d{3}(?!\d))/g, "_")).replace(/[\s,;]+$/, "");
  const words = text ? text.split(/\s*;\s*|\s+,\s*|,?\s+/) : [];
  return words.flatMap((word) => {
    const [ones, parts] = [readings(word), word.split(",")];
    const several = (): number[] => parts.map((part) => typedNumber(part));
    if (ones.length === 0) return several();
    // The comma belongs to the number if something else parts the list, or if it would leave a 0 or a 05.
    if (parts.length === 1 || words.length > 1 || parts.some((part) => /^(0\d.*|0?)$/.test(part)))
      return typedNumber(word);
    const [one, list] = [ones.join(" or "), several().join("; ")];
    throw new InputError(`"${word}" could be the number ${one}, or the list ${list}. Type the one that you mean.`);
  });
}
