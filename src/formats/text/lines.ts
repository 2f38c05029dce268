// A file in UTF-8, a line at a time. Line ends and typographic characters go no further than this.
import { InputError } from "../../support/errors.js";
import { FILE_LIMITS } from "../limits.js";
import type { OpenFile } from "../open-file.js";

const CHUNK = 1 << 16;
const LONGEST_LINE = FILE_LIMITS.line;
const UNUSUAL = /[^\t -~]/;
const CONTROL = /[^\t\v\f -\uffff]/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colour codes, and the end of a DOS file
const TERMINAL_CODES = /\x1b\[[\d;]*m|\x1a/g;
const EMPTY_ROW = /^[\s,;|"]*$/;
/** A spreadsheet's #N/A or #DIV/0! is a bad cell: as a comment it would silently cost a disk. */
const COMMENT = /^"?(?:#(?!N\/A|NV\b|#+[,;\t]|[A-Z/0]+[!?])|%|!|\/\/|```)/;

/** A quote that opens a cell, where no later one closes it. */
const OPEN_CELL = /(?:^|[,;|\s])"(?:[^"]|"")*$/;
const hasOddQuotes = (text: string): boolean => text.split('"').length % 2 === 0;
const delimitersIn = (text: string): string => text.replace(/[^,;|\t]/g, "");

/** The start of a line: its offset in bytes, and the number of lines before it. */
export interface Mark {
  readonly offset: number;
  readonly line: number;
}

export class Lines {
  /** The number of the line that was read last. */
  line = 0;
  /** Whether that line had a line end. */
  ended = true;
  /** Whether a quoted cell may go on in the next line, as in a spreadsheet's tables. */
  spanning = false;
  /** A row without the comment at its end. A table's delimiter can show that a # is part of a cell. */
  uncommented = withoutComment;
  /** Whether the file has given way to a sorted copy, whose lines each start with their old number and a space. */
  sorted = false;
  private empties = 0;
  private readonly lineEnd = /\r{0,2}\n|\r/g;
  /** A character for each byte, so that a place in it is also a place in the file. */
  private text = "";
  private textOffset = 0;
  private cursor = 0;

  constructor(private readonly file: OpenFile) {}

  /** Goes on at the start of a sorted copy. */
  replace(fill: Parameters<OpenFile["replace"]>[0]): void {
    this.file.replace(fill);
    [this.sorted, this.text, this.textOffset, this.cursor] = [true, "", 0, 0];
  }

  /** What `work` finds further down, without going there. */
  peek<T>(work: () => T): T {
    const [here, ended] = [this.mark(), this.ended];
    try {
      return work();
    } finally {
      this.seek(here);
      this.ended = ended;
    }
  }

  mark(): Mark {
    return { offset: this.textOffset + this.cursor, line: this.line };
  }

  seek({ offset, line }: Mark): void {
    if (offset < this.textOffset || offset > this.textOffset + this.text.length) {
      this.text = "";
      this.textOffset = offset;
    }
    this.cursor = offset - this.textOffset;
    this.line = line;
    this.ended = true;
    this.empties = 0;
  }

  /** The next line, whatever it holds. */
  next(): string | undefined {
    const text = this.single();
    if (text === undefined) return undefined;
    this.empties = isEmpty(text) ? this.empties + 1 : 0;
    if (this.empties > FILE_LIMITS.emptyLines) this.fail(`follows ${FILE_LIMITS.emptyLines} empty lines. Remove them.`);
    return this.spanning && !this.sorted && text.includes('"') ? this.withRestOfCell(text) : text;
  }

  /** Line breaks in a cell become spaces. A quote that nothing closes, or that the next row repeats, is only a sign. */
  private withRestOfCell(first: string): string {
    if (!hasOddQuotes(first) || /^\s*[#%]/.test(first) || !OPEN_CELL.test(first)) return first;
    const [after, ended] = [this.mark(), this.ended];
    let row = first;
    for (let text = this.single(); text !== undefined && row.length <= LONGEST_LINE; text = this.single()) {
      if (/^\s*[-+.]?\d/.test(text) && delimitersIn(first) !== "" && delimitersIn(text) === delimitersIn(first)) break;
      row += ` ${text}`;
      if (text.includes('"') && hasOddQuotes(text)) return row;
    }
    this.seek(after);
    this.ended = ended;
    return first;
  }

  private single(): string | undefined {
    let end = this.findEnd();
    // A carriage return near the end of the text may be the first part of a longer line end.
    while ((!end || end.index + 3 > this.text.length) && this.refill()) end = this.findEnd();
    if (this.cursor === this.text.length) return undefined;
    const bytes = this.text.slice(this.cursor, end?.index);
    this.cursor += bytes.length + (end?.[0].length ?? 0);
    this.line++;
    this.ended = end !== null || bytes.length > LONGEST_LINE;
    const text = UNUSUAL.test(bytes) ? this.plain(bytes) : bytes;
    if (bytes.length > LONGEST_LINE) this.fail(`is longer than ${LONGEST_LINE} characters. Give each disk a line.`);
    if (!this.sorted) return text;
    this.line = Number.parseInt(text, 10);
    return text.slice(text.indexOf(" ") + 1);
  }

  /** The next line that is neither empty nor a comment, without a comment at its end. */
  content(): string | undefined {
    for (let text = this.next(); text !== undefined; text = this.next()) {
      if (this.empties === 0 && !isComment(text)) return this.uncommented(text);
    }
    return undefined;
  }

  /** `complaint` goes on from "Line 12". */
  fail(complaint: string, line = this.line): never {
    throw new InputError(`Line ${line} ${complaint}`);
  }

  private findEnd(): RegExpExecArray | null {
    this.lineEnd.lastIndex = this.cursor;
    return this.lineEnd.exec(this.text);
  }

  private refill(): boolean {
    if (this.text.length - this.cursor > LONGEST_LINE + 3) return false;
    const [chunk] = this.file.pieces(CHUNK, this.textOffset + this.text.length);
    if (!chunk) return false;
    this.text = this.text.slice(this.cursor) + chunk.toString("latin1");
    this.textOffset += this.cursor;
    this.cursor = 0;
    return true;
  }

  private plain(bytes: string): string {
    const text = Buffer.from(bytes, "latin1").toString().replace(TERMINAL_CODES, "");
    if (CONTROL.test(text)) this.fail("holds binary data. Hexcage reads GSD and .npy, and all other formats as text.");
    return text
      .replace(/[\ufeff\u200b-\u200f\u2060]/g, "")
      .replace(/[\u2212\u2010-\u2013]/g, "-")
      .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize("NFKC"))
      .replace(/[\u201c\u201d]/g, '"')
      .replace(/[^\S\t]/g, " ");
  }
}

export function isEmpty(text: string): boolean {
  return EMPTY_ROW.test(text);
}

export function isComment(text: string): boolean {
  return COMMENT.test(text.trimStart());
}

export function withoutComment(text: string): string {
  const start = text.includes("#") && !text.includes('"') ? text.search(/ #|\t# /) : -1;
  return start < 0 ? text : text.slice(0, start);
}

export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** A piece of the file, short enough for a message. */
export function quoted(text: string): string {
  const shown = text.trim().replace(/\p{Cc}/gu, " ");
  return `"${shown.length > 40 ? `${shown.slice(0, 40)}…` : shown}"`;
}
