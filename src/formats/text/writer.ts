import { closeSync, openSync, writeFileSync } from "node:fs";
import type { Snapshot, SnapshotWriter } from "../snapshot.js";

const BATCH = 4096;

/** Writes the lines that `linesOf` makes of each frame, a few thousand at a time. */
export function createTextWriter(
  path: string,
  linesOf: (snapshot: Snapshot, frame: number) => Iterable<string>,
): SnapshotWriter {
  const descriptor = openSync(path, "w");
  let frame = 0;
  let open = true;
  return {
    write(snapshot: Snapshot): void {
      const batch: string[] = [];
      for (const line of linesOf(snapshot, frame++)) {
        if (batch.push(`${line}\n`) === BATCH) writeFileSync(descriptor, batch.splice(0).join(""));
      }
      writeFileSync(descriptor, batch.join(""));
    },
    close(): void {
      if (open) closeSync(descriptor);
      open = false;
    },
  };
}
