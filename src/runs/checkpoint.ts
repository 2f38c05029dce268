// A run's whole state as bytes. docs/reference/runs.md specifies them, and every later release must read them.
import { createHash } from "node:crypto";
import { z } from "zod";
import { gsdMarkSchema } from "../formats/gsd/writer.js";
import { equilibrateSchema } from "../simulation/settings.js";
import type { SlowReading } from "../simulation/slow-modes.js";
import { chainStateSchema, digits, floats, generatorsSchema, stateSchema } from "../simulation/state-schema.js";
import { InputError } from "../support/errors.js";
import { range } from "../support/lists.js";
import { decode, encode } from "../support/wire.js";
import { planSchema } from "./plan.js";
import { provenanceSchema } from "./provenance.js";

/** Each format only adds fields, which the reader of an earlier one would pass over to its cost. */
const FORMAT = 3;
const MAGIC = Buffer.from("HEXCAGE\0", "latin1");
const AT = { format: 8, checksum: 16, body: 48 };

const tally = z.object({ flown: z.number(), virial: z.number(), triedSwaps: z.number(), acceptedSwaps: z.number() });
const readings = z.codec(floats, z.custom<SlowReading[]>(), {
  decode: (flat) =>
    range(flat.length / 3).map((k): SlowReading => {
      const [re, im, cages] = flat.subarray(3 * k);
      return [re, im, Number.isNaN(cages) ? null : cages];
    }),
  encode: (all) => Float64Array.from(all.flat(), (value) => value ?? Number.NaN),
});

const cages = z.object({ positions: floats, radii: floats, relaxations: z.number() }).optional();

const equilibratingSchema = z.object({
  goal: equilibrateSchema.unwrap(),
  swaps: z.number().optional(),
  headway: z
    .object({
      length: z.number(),
      interval: z.number(),
      trials: digits,
      generators: generatorsSchema,
      chains: chainStateSchema.optional(),
      readings,
      cages,
    })
    .optional(),
});

const checkpointSchema = z.object({
  plan: planSchema,
  state: stateSchema,
  /** What has to be finished before the state can run. */
  equilibrating: equilibratingSchema.optional(),
  provenance: provenanceSchema.optional(),
  /** Accepted moves at the end of the warm-up. */
  warmAccepted: z.number().nullable(),
  /** The chains' sums at that time. */
  warmChains: tally.optional(),
  /** Row after row. */
  rows: floats,
  lastRow: z.object({ trials: digits, accepted: z.number(), chains: tally.optional() }).nullable(),
  /** At each row that counts toward the averages. */
  slow: z.object({ readings, cages }).optional(),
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
  const parsed = checkpointSchema.safeParse(decode(body.buffer));
  if (!parsed.success)
    throw new InputError(`has a ${parsed.error.issues[0].path.join(".")} that this release can't use.`);
  return format < 3 ? withPlannedEquilibration(parsed.data) : parsed.data;
}

/** Before format 3, only the state told of the equilibration, and always of the one before time 0. */
function withPlannedEquilibration(checkpoint: Checkpoint): Checkpoint {
  const { sweeps, swaps } = checkpoint.state.equilibration ?? {};
  return { ...checkpoint, plan: { ...checkpoint.plan, equilibrate: sweeps, equilibrationSwaps: swaps } };
}
