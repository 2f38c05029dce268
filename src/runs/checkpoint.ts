// A run's whole state as bytes. docs/runs.md specifies them, and every later release must read them.
import { createHash } from "node:crypto";
import { z } from "zod";
import { gsdMarkSchema } from "../formats/gsd/writer.js";
import { ACTIVE_METHODS } from "../simulation/auto.js";
import { dynamicsSchema } from "../simulation/settings.js";
import type { SlowReading } from "../simulation/slow-modes.js";
import { InputError } from "../support/errors.js";
import { range } from "../support/lists.js";
import { decode, encode } from "../support/wire.js";
import { planSchema } from "./plan.js";
import { provenanceSchema } from "./provenance.js";

/** Format 2 adds `state.picks`. A reader of format 1 would pass over them, and take most disks for jammed. */
const FORMATS = { plain: 1, withPicks: 2 };
const MAGIC = Buffer.from("HEXCAGE\0", "latin1");
const AT = { format: 8, checksum: 16, body: 48 };

const digits = z.codec(z.string().regex(/^\d+$/), z.bigint(), { decode: BigInt, encode: String });
const floats = z.custom<Float64Array>((value) => value instanceof Float64Array);
const words = z.codec(z.instanceof(Uint8Array), z.custom<BigUint64Array>(), {
  decode: (bytes) => new BigUint64Array(bytes.slice().buffer),
  encode: (values) => new Uint8Array(values.slice().buffer),
});
const integers = z.custom<Int32Array>((value) => value instanceof Int32Array);
const clock = { trials: digits, accepted: z.number() };
const tally = z.object({ flown: z.number(), virial: z.number(), triedSwaps: z.number(), acceptedSwaps: z.number() });
const readings = z.codec(floats, z.custom<SlowReading[]>(), {
  decode: (flat) =>
    range(flat.length / 3).map((k): SlowReading => {
      const [re, im, cages] = flat.subarray(3 * k);
      return [re, im, Number.isNaN(cages) ? null : cages];
    }),
  encode: (all) => Float64Array.from(all.flat(), (value) => value ?? Number.NaN),
});

const stateSchema = z.object({
  dynamics: dynamicsSchema,
  start: z.object({
    box: z.object({ lx: z.number(), ly: z.number(), tilt: z.number() }),
    positions: floats,
    radii: floats,
  }),
  lengthUnit: z.number(),
  ...clock,
  stint: z.object({ method: z.enum(ACTIVE_METHODS), left: z.number(), accepted: z.number() }),
  positions: floats,
  anchors: floats,
  wraps: integers,
  areas: floats,
  generators: words,
  wait: z.object({ trials: digits, endsInEvent: z.boolean() }),
  picks: z.object({ cap: z.number(), treeSlots: z.number(), key: digits, elapsed: digits }).optional(),
  chains: z
    .object({
      chain: floats,
      positions: floats,
      wraps: integers,
      velocities: floats,
      anchors: floats,
      radii: floats,
      listedRadii: floats,
      bySize: integers,
    })
    .optional(),
  equilibration: z.object({ sweeps: z.number(), swaps: z.number(), swapAcceptance: z.number().nullable() }).optional(),
});

const checkpointSchema = z.object({
  plan: planSchema,
  state: stateSchema,
  provenance: provenanceSchema.optional(),
  /** Accepted moves at the end of the warm-up. */
  warmAccepted: z.number().nullable(),
  /** The chains' sums at that time. */
  warmChains: tally.optional(),
  /** Row after row. */
  rows: floats,
  lastRow: z.object({ ...clock, chains: tally.optional() }).nullable(),
  /** At each row that counts toward the averages. */
  slow: z
    .object({ readings, cages: z.object({ positions: floats, radii: floats, relaxations: z.number() }).optional() })
    .optional(),
  lastFrame: digits.nullable(),
  trajectory: gsdMarkSchema.nullable(),
});
export type Checkpoint = z.output<typeof checkpointSchema>;

const checksumOf = (body: Uint8Array): Buffer => createHash("sha256").update(body).digest();

/** In two pieces, which spares a large system a copy. */
export function encodeCheckpoint(checkpoint: Checkpoint): Uint8Array[] {
  const body = encode(checkpointSchema.encode(checkpoint));
  const head = Buffer.alloc(AT.body);
  head.set(MAGIC);
  head.writeUInt32LE(checkpoint.state.picks ? FORMATS.withPicks : FORMATS.plain, AT.format);
  head.set(checksumOf(body), AT.checksum);
  return [head, body];
}

/** Its messages go on from the file's name. */
export function decodeCheckpoint(bytes: Buffer): Checkpoint {
  if (bytes.length < AT.body || !MAGIC.equals(bytes.subarray(0, MAGIC.length)))
    throw new InputError("is damaged, or is no checkpoint: it doesn't begin like one.");
  const format = bytes.readBigUInt64LE(AT.format);
  if (!Object.values(FORMATS).includes(Number(format)))
    throw new InputError(
      `has format ${format}, and this release reads 1 and 2: it is damaged, or from a newer Hexcage.`,
    );
  const body = new Uint8Array(bytes.subarray(AT.body));
  if (!checksumOf(body).equals(bytes.subarray(AT.checksum, AT.body)))
    throw new InputError("is damaged: its checksum doesn't match.");
  const parsed = checkpointSchema.safeParse(decode(body.buffer));
  if (!parsed.success)
    throw new InputError(`has a ${parsed.error.issues[0].path.join(".")} that this release can't use.`);
  return parsed.data;
}
