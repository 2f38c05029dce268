// Tables that have no column for the frame. Their frames stand under a count, or apart.
import { LIMITS } from "../../wasm/limits.js";
import type { FrameClock } from "../snapshot.js";
import { clockInWords } from "../text/clock.js";
import { isComment, isEmpty, type Lines } from "../text/lines.js";
import { numberIn } from "../text/numbers.js";
import { nearest, type Spot, spotOf } from "../text/spots.js";
import type { ColumnPlaces } from "../text/table.js";
import { numbersOf } from "./cells.js";

const WHOLE = /^\d+$/;
/** The rows by which the others are judged. */
const [FEW, SAMPLE] = [8, 200];
/** From this count on, a match with the number of rows is no chance. */
const TELLING = 20;

/** A line such as "t = 10" or "Frame 3". */
export function isLabel(text: string): boolean {
  return /^\s*(?:t|time|(?:time|mc)?[ _]?step|frame)\s*[=:\s]\s*[\d.e+-]+\s*$/i.test(text.slice(0, 200));
}

/**
 * Whether the line that was read last is a heading such as "N Lx Ly". It starts with the number of rows below it, and
 * has another length than they, or is the only one to start with a whole number.
 */
export function countsDisks(lines: Lines, row: string, delimiters: string[], hasHeader: boolean): boolean {
  const heading = numbersOf(row, delimiters)?.cells;
  if (!heading || !WHOLE.test(heading[0]) || Number(heading[0]) < 2) return false;
  const count = Number(heading[0]);
  return lines.peek(() => {
    const next = (): string[] | undefined => {
      const text = lines.content();
      return text === undefined ? undefined : (numbersOf(text, delimiters)?.cells ?? []);
    };
    // A header may come between.
    if (lines.peek(next)?.length === 0) lines.content();
    const first = Array.from({ length: Math.min(FEW, count) }, () => next() ?? []);
    if (first.some((cells) => cells.length === 0)) return false;
    const decimals = new Set(first.map(([text]) => /[.,](\d*)/.exec(text)?.[1].length ?? 0));
    // Then it is a heading even if its count is wrong, as in a file that was cut short.
    const side = Math.max(...heading.slice(1).map(numberIn));
    const isBox = first.every((cells) => cells.every((text) => Math.abs(numberIn(text)) <= side));
    if (isBox && first.length === FEW && decimals.size === 1 && Math.min(...decimals) >= 3) return true;
    const unlike = first[0].length !== heading.length || !decimals.has(0);
    if (!unlike && (hasHeader || count < TELLING)) return false;
    for (let k = first.length; k < count; k++) if (lines.content() === undefined) return false;
    const after = next();
    return after === undefined || (unlike && after.length === heading.length && WHOLE.test(after[0]));
  });
}

/** Whether a row holds nothing but the sides that the user has given. */
export function repeatsBox(row: string, delimiters: string[], { lx, ly }: { lx: number; ly: number }): boolean {
  return numbersOf(row, delimiters)?.cells.map(numberIn).join() === [lx, ly].join();
}

export class Blocks {
  /** `header` may be repeated above each frame. */
  constructor(
    private readonly lines: Lines,
    private readonly header?: string,
  ) {}

  /** Passes over what stands before the next row, and returns the time that it tells. */
  passGap(): FrameClock {
    let clock: FrameClock = {};
    for (;;) {
      const start = this.lines.mark();
      const text = this.lines.next();
      if (text === undefined) return clock;
      if (!this.#isGap(text)) {
        this.lines.seek(start);
        return clock;
      }
      clock = { ...clock, ...clockInWords(text) };
    }
  }

  /** The next row, unless a gap comes first. */
  row(): string | undefined {
    const start = this.lines.mark();
    const text = this.lines.next();
    if (text === undefined || !this.#isGap(text)) return text && this.lines.uncommented(text);
    this.lines.seek(start);
    return undefined;
  }

  /**
   * Whether the first two blocks are frames, or parts of one. Frames tell different times, repeat ids, or have disks
   * where the other has them: far closer than any two of one block.
   */
  judge(firstClock: FrameClock, places: ColumnPlaces, split: (row: string) => string[]): "frames" | "parts" | "unsure" {
    const { lines } = this;
    const [first, clock, second] = lines.peek(() => [this.#size(), this.passGap(), this.#size()] as const);
    if (Math.min(first, second) < 2) return "parts";
    const [earlier, later] = [firstClock, clock].map(({ step, time }) => step ?? time);
    if (earlier !== undefined && later !== undefined && later > earlier) return "frames";
    const read = (): Spot[] => {
      const disks: Spot[] = [];
      for (let row = this.row(); row !== undefined && disks.length < LIMITS.disks; row = this.row())
        disks.push(spotOf(split(row), places));
      this.passGap();
      return disks;
    };
    const [a, b] = lines.peek(() => [read(), read()]);
    const ids = new Set(a.map(({ id }) => id).filter(Boolean));
    if (b.some((disk) => ids.has(disk.id)) || closest(b, a) < Math.min(closest(a, a), closest(b, b)) / 2)
      return "frames";
    return "unsure";
  }

  #size(): number {
    let size = 0;
    while (this.row() !== undefined) size++;
    return size;
  }

  #isGap(text: string): boolean {
    return isEmpty(text) || isComment(text) || isLabel(text) || this.lines.uncommented(text) === this.header;
  }
}

/** The least distance from the first of some disks to any other of these. */
function closest(some: Spot[], others: Spot[]): number {
  return Math.min(...some.slice(0, SAMPLE).map((spot) => nearest(spot, others).distance));
}
