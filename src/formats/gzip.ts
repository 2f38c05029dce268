// Node's own zlib can't stream without waiting, and the readers don't wait. minizlib drives it so that it can.
import { Gunzip } from "minizlib";
import { InputError } from "../support/errors.js";
import { FILE_LIMITS } from "./limits.js";
import type { OpenFile } from "./open-file.js";

/** Deflate packs by a thousand at most, so a piece unpacks into 16 MB at most. */
const PIECE = 1 << 14;

/** Puts what the file unpacks to in its place, and returns the notices. */
export function gunzip(file: OpenFile): string[] {
  const { path, size } = file;
  const notices: string[] = [];
  let length = 0;
  file.replace((write) => {
    const stream = new Gunzip({});
    stream.on("data", (bytes) => {
      length += bytes.length;
      if (length > Math.max(FILE_LIMITS.unpacked, FILE_LIMITS.packing * size))
        throw new InputError(
          `${path} unpacks to more than ${FILE_LIMITS.packing} times its size. If it does hold disks, unpack it with gunzip.`,
        );
      write(bytes);
    });
    stream.on("error", (error) => {
      if ((error as NodeJS.ErrnoException).code !== "Z_BUF_ERROR")
        throw new InputError(`${path} is a damaged gzip file. See what gunzip can save of it.`);
      notices.push("The gzip file was cut short. What it holds up to there is read.");
    });
    for (const piece of file.pieces(PIECE)) stream.write(piece);
    stream.end();
  });
  if (length === 0) throw new InputError(`${path} is a gzip file that holds nothing, or was cut short at its start.`);
  return notices;
}
