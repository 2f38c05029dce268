// Numbers as programs and people print them, and what their digits say about rounding.
import { type Lines, quoted } from "./lines.js";

const NUMBER = /^[+-]?(?=[.,]?\d)\d*(?:[.,]\d*)?(?:[ed][+-]?\d+)?$/i;
/** Squares of lengths must stay finite. */
const LARGEST = 1e150;
const [ONE, NINE] = ["1", "9"].map((digit) => digit.charCodeAt(0));

export function isNumber(text: string | undefined): boolean {
  return text !== undefined && NUMBER.test(text);
}

export const isNan = (text = ""): boolean => /^[-+]?nan$/i.test(text);

/** What programs write where they have no value. */
export const isMissing = (text = ""): boolean => /^(|-|[-+]?nan|na|<na>|none|null|#?n\/a|missing)$/i.test(text);

export function numberIn(text: string): number {
  const value = Number(text);
  return Number.isNaN(value) ? Number(text.replace(",", ".").replace(/d/i, "e")) : value;
}

/** The printed digits of numbers that share a format, such as a frame's coordinates. */
export class Digits {
  private largest = 0;
  private significant = 0;
  /** How many numbers have that many significant digits. */
  private full = 0;
  /** The powers of ten of the numbers' last digits. */
  private finest = Infinity;
  private coarsest = -Infinity;
  private float32 = true;

  /** `fewestDecimals` is the number of fixed decimals from which on a program is taken to have printed them. */
  constructor(private readonly fewestDecimals: number) {}

  /** `point` is the place of the decimal sign in the text, or −1. */
  add(value: number, text: string, point: number): void {
    // Signs, points and zeros come before 1 in the code, and an exponent's letter after 9.
    let first = 0;
    while (first < text.length && text.charCodeAt(first) < ONE) first++;
    let end = first;
    while (end < text.length && text.charCodeAt(end) <= NINE) end++;
    const significant = end - first - Number(point > first);
    const place = (end < text.length ? Number(text.slice(end + 1)) : 0) - (point < 0 ? 0 : end - point - 1);
    this.largest = Math.max(this.largest, Math.abs(value));
    if (significant > this.significant) [this.significant, this.full] = [significant, 0];
    if (significant === this.significant) this.full++;
    this.finest = Math.min(this.finest, place);
    this.coarsest = Math.max(this.coarsest, place);
    // Six digits always survive float32.
    this.float32 &&= significant <= 6 || Math.abs(value - Math.fround(value)) <= 0.501 * 10 ** place;
  }

  /** The most by which printing can have changed a number. Short numbers, as people type them, count as exact. */
  get rounding(): number {
    const float64 = 4 * Number.EPSILON * this.largest;
    if (this.largest === 0) return 0;
    // With %f, %e and %g alike, the largest number has the coarsest last digit, dropped zeros counted.
    const place = Math.floor(Math.log10(this.largest)) + 1 - this.significant;
    const fixed = this.finest === this.coarsest && place <= -this.fewestDecimals;
    const long = this.significant >= 6 && this.finest < 0;
    const habitual = this.significant >= 3 && this.full >= 8 && place <= -2;
    if (!(fixed || long || habitual)) return float64;
    // Half a unit of float32 for storing, and half a unit for printing the fewest digits that identify it.
    return 0.5 * 10 ** place + (this.float32 ? 2 ** -23 * this.largest : float64);
  }
}

/** Reads the numbers of one frame, which must agree on the decimal sign. */
export class Numbers {
  private decimalSign?: string;
  /** Of the sizes: radii, or the numbers of a box. */
  readonly sizes = new Digits(4);

  constructor(private readonly lines: Lines) {}

  read(text: string | undefined, name: string, digits?: Digits): number {
    if (!text) return this.lines.fail(`has no value for ${name}. Fill it in, or remove the line.`);
    if (!NUMBER.test(text)) {
      const remedy = /^[-+\d][\d.,' ]+$/.test(text) ? " Write it without separators of thousands." : "";
      return this.lines.fail(`has ${quoted(text)} for ${name}, which should be a number.${remedy}`);
    }
    const dot = text.indexOf(".");
    const point = dot < 0 ? text.indexOf(",") : dot;
    const sign = point < 0 ? undefined : text[point];
    this.decimalSign ??= sign;
    if (sign && sign !== this.decimalSign) {
      this.lines.fail(
        `has ${quoted(text)}, but earlier numbers have "${this.decimalSign}" as their decimal sign. Use one sign, and no separators of thousands.`,
      );
    }
    const value = numberIn(text);
    if (!(Math.abs(value) < LARGEST)) this.lines.fail(`has ${quoted(text)} for ${name}, which is too large.`);
    digits?.add(value, text, point);
    return value;
  }

  readSizes(texts: readonly (string | undefined)[], name: string): number[] {
    return texts.map((text) => this.read(text, name, this.sizes));
  }
}

/** The shortest text that reads back as the same float64, and that no reader takes for an integer. */
export function printed(value: number): string {
  const text = Object.is(value, -0) ? "-0" : String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}
