// A run's whole state as bytes. docs/reference/runs.md specifies them, and every later release must read them.
import { createHash } from "node:crypto";
import { z } from "zod";
import { gsdMarkSchema } from "../formats/gsd/writer.js";
import { equilibratingSchema } from "../simulation/equilibrate.js";
import { cagesSchema, readingsSchema } from "../simulation/slow-modes.js";
import { stateSchema } from "../simulation/state.js";
import { InputError } from "../support/errors.js";
import { digits, floats, words } from "../support/stored.js";
import { decode, encode } from "../support/wire.js";
import { MIGRATIONS } from "./migrations.js";
import { planSchema } from "./plan.js";
import { provenanceSchema } from "./provenance.js";

const FORMAT = MIGRATIONS.length + 1;
const MAGIC = Buffer.from("HEXCAGE\0", "latin1");
const AT = { format: 8, checksum: 16, body: 48 };

const tally = z.record(z.string(), z.number());

/** With the plan's changes, all that it takes to go through a run again. */
const timeZeroSchema = z.object({
  generators: words,
  /** The run tells this itself, until it is changed at a later time. */
  kept: z
    .object({
      state: stateSchema.pick({ dynamics: true, start: true, emptySites: true, equilibration: true }),
      provenance: provenanceSchema.optional(),
    })
    .optional(),
  /** In trials, for each change after time 0. Its `sweeps` are too coarse in a long run. */
  changedAt: z.array(digits),
});

const checkpointSchema = z.object({
  plan: planSchema,
  state: stateSchema,
  /** What has to be finished before the state can run. */
  equilibrating: equilibratingSchema.optional(),
  provenance: provenanceSchema.optional(),
  /** An earlier release's run has none, and its seed may give another trajectory by now. */
  timeZero: timeZeroSchema.optional(),
  /** The sums at the end of the warm-up, once that is over. */
  warm: tally.nullable(),
  /** Row after row. */
  rows: floats,
  lastRow: z.object({ trials: digits, tally }).nullable(),
  /** At each row that counts toward the averages. */
  slow: z.object({ readings: readingsSchema, cages: cagesSchema.optional() }).optional(),
  lastFrame: digits.nullable(),
  trajectory: gsdMarkSchema.nullable(),
});
export type Checkpoint = z.output<typeof checkpointSchema> & {
  /** It was read in place of its folder's latest, which is to be set aside when the run goes on. This isn't stored. */
  isPrevious?: boolean;
};

/** From format 3 on it covers the format too, which one flipped bit could otherwise turn into another. */
function checksumOf(format: number, body: Uint8Array): Buffer {
  const covered = format < 3 ? [] : [format];
  return createHash("sha256").update(Uint8Array.from(covered)).update(body).digest();
}

/** In two pieces, which spares a large system a copy. */
export function encodeCheckpoint(checkpoint: Checkpoint): Uint8Array[] {
  const body = encode(checkpointSchema.encode(checkpoint));
  const head = Buffer.alloc(AT.body);
  head.set(MAGIC);
  head.writeUInt32LE(FORMAT, AT.format);
  head.set(checksumOf(FORMAT, body), AT.checksum);
  return [head, body];
}

/** Its messages go on from the file's name. */
export function decodeCheckpoint(bytes: Buffer): Checkpoint {
  if (bytes.length < AT.body || !MAGIC.equals(bytes.subarray(0, MAGIC.length)))
    throw new InputError("is damaged, or is no checkpoint: it doesn't begin like one.");
  const format = bytes.readBigUInt64LE(AT.format);
  if (format < 1 || format > FORMAT)
    throw new InputError(
      `has format ${format}, and this release reads 1 to ${FORMAT}: it is damaged, or from a newer Hexcage.`,
    );
  const body = new Uint8Array(bytes.subarray(AT.body));
  if (!checksumOf(Number(format), body).equals(bytes.subarray(AT.checksum, AT.body)))
    throw new InputError("is damaged: its checksum doesn't match.");
  const stored = MIGRATIONS.slice(Number(format) - 1).reduce(
    (older, migrate) => migrate(older),
    decode(body.buffer) as object,
  );
  const parsed = checkpointSchema.safeParse(stored);
  if (!parsed.success)
    throw new InputError(`has a ${parsed.error.issues[0].path.join(".")} that this release can't use.`);
  return parsed.data;
}
