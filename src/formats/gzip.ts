// Readers jump about in a file, so one that is compressed is first unpacked into a temporary one.
import { closeSync, fstatSync } from "node:fs";
import { crc32 } from "node:zlib";
import { Gunzip } from "fflate";
import { readBytes, scratchFile } from "../support/descriptors.js";
import { InputError } from "../support/errors.js";
import { FILE_LIMITS } from "./limits.js";

/** Deflate packs by a thousand at most, so a piece unpacks into 16 MB at most. */
const PIECE = 1 << 14;
/** A member ends with its checksum and its length. */
const TRAILER = 8;

/** Node's own zlib can't stream without waiting, and the readers don't wait. fflate can, but checks no sum. */
export function gunzipped(packed: number, path: string): { descriptor: number; notices: string[] } {
  const { size } = fstatSync(packed);
  const scratch = scratchFile();
  const damaged = new InputError(`${path} is a damaged gzip file. See what gunzip can save of it.`);
  let [length, memberLength, sum] = [0, 0, 0];
  const stream = new Gunzip((bytes) => {
    if (length + bytes.length > Math.max(FILE_LIMITS.unpacked, FILE_LIMITS.packing * size))
      throw new InputError(
        `${path} unpacks to more than ${FILE_LIMITS.packing} times its size. If it does hold disks, unpack it with gunzip.`,
      );
    scratch.write(bytes, length);
    [length, memberLength] = [length + bytes.length, memberLength + bytes.length];
    if (bytes.length > 0) sum = crc32(bytes, sum);
  });
  /** Whether a member ends here. */
  const endsAt = (offset: number): boolean => {
    const trailer = readBytes(packed, Math.max(0, offset - TRAILER), TRAILER);
    if (trailer.readUInt32LE(4) !== memberLength % 2 ** 32) return false;
    if (trailer.readUInt32LE(0) !== sum) throw damaged;
    return true;
  };
  stream.onmember = (offset) => {
    if (!endsAt(offset)) throw damaged;
    [memberLength, sum] = [0, 0];
  };
  try {
    for (let at = 0; at < size; at += PIECE) stream.push(readBytes(packed, at, Math.min(PIECE, size - at)));
    if (length === 0) throw new InputError(`${path} is a gzip file that holds nothing, or was cut short at its start.`);
    const notices = endsAt(size) ? [] : ["The gzip file was cut short. What it holds up to there is read."];
    return { descriptor: scratch.descriptor, notices };
  } catch (error) {
    closeSync(scratch.descriptor);
    throw error instanceof InputError ? error : damaged;
  }
}
