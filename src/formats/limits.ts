/** The most that a file may hold. Within these, reading takes a time in proportion to the file's size. */
export const FILE_LIMITS = {
  /** Characters in a line, or in a row whose quoted cells span lines. */
  line: 1 << 16,
  /** Empty lines on end. A spreadsheet may save all its 2²⁰ rows. */
  emptyLines: 1 << 21,
  /** Lines above a table's first row. */
  preamble: 10_000,
  /** Columns of a table or of a record, and chunks of a GSD frame. */
  columns: 4096,
  /** Cells that a row leaves out at its end, delimiters and all. */
  lacking: 256,
  /** Disks times columns, in one frame. */
  values: 100_000_000,
  types: 1 << 16,
  /** Of text, and of a table in .npy. */
  frames: 10_000_000,
  /** A gzip file may unpack to this many times its size, or to `unpacked` bytes if that is more. */
  packing: 100,
  unpacked: 1 << 22,
} as const;
