// A tracker lists its rows by track. They are sorted by frame into a temporary file, since they may not fit in memory.
import { InputError } from "../../support/errors.js";
import { checkFrames } from "../text/frames.js";
import type { Lines } from "../text/lines.js";

/** In characters. */
const BATCH = 1 << 22;

/**
 * Takes the rows from here on, has `lines` go on in the copy, and returns the notices. Within a frame the rows keep their
 * order. Rows of no frame are left out.
 */
export function regroup(lines: Lines, frameOf: (row: string) => number | undefined): string[] {
  const notices = new Set<string>();
  const forEachRow = (visit: (frame: number, text: string) => void): void =>
    lines.peek(() => {
      for (let row = lines.content(); row !== undefined; row = lines.content()) {
        try {
          const frame = frameOf(row);
          if (frame !== undefined) visit(frame, `${lines.line} ${row}\n`);
        } catch (error) {
          if (lines.ended || !(error instanceof InputError)) throw error;
          notices.add(
            `Line ${lines.line} breaks off and is left out. If the file was cut short, any frame may lack disks.`,
          );
        }
      }
    });

  const offsets = new Map<number, number>();
  forEachRow((frame, text) =>
    checkFrames(lines, offsets.set(frame, (offsets.get(frame) ?? 0) + Buffer.byteLength(text)).size),
  );
  let end = 0;
  for (const [frame, bytes] of [...offsets].sort(([a], [b]) => a - b)) {
    offsets.set(frame, end);
    end += bytes;
  }

  lines.replace((write) => {
    const waiting = new Map<number, string>();
    let held = 0;
    const flush = (): void => {
      for (const [frame, text] of waiting) {
        const [bytes, offset = 0] = [Buffer.from(text), offsets.get(frame)];
        write(bytes, offset);
        offsets.set(frame, offset + bytes.length);
      }
      waiting.clear();
      held = 0;
    };
    forEachRow((frame, text) => {
      waiting.set(frame, (waiting.get(frame) ?? "") + text);
      held += text.length;
      if (held > BATCH) flush();
    });
    flush();
  });
  return [...notices];
}
