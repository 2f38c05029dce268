// What a `SimulationState` must be, and how it is stored: counts of trials as digits, and 64-bit words as bytes.
import { z } from "zod";
import { CHAIN_FIELDS } from "../engines/chains/system.js";
import { ACTIVE_METHODS } from "../engines/local/auto.js";
import { checkConfiguration } from "../geometry/check.js";
import { InputError } from "../support/errors.js";
import { dynamicsSchema } from "./settings.js";
import type { SimulationState } from "./state.js";

export const digits = z.codec(z.string().regex(/^\d+$/), z.bigint(), { decode: BigInt, encode: String });
export const floats = z.custom<Float64Array>((value) => value instanceof Float64Array);
const integers = z.custom<Int32Array>((value) => value instanceof Int32Array);
export const generatorsSchema = z.codec(
  z.instanceof(Uint8Array),
  z.custom<BigUint64Array>((value) => value instanceof BigUint64Array && value.length === 8),
  {
    decode: (bytes) => new BigUint64Array(bytes.slice().buffer),
    encode: (values) => new Uint8Array(values.slice().buffer),
  },
);

export const chainStateSchema = z.object({
  chain: floats,
  positions: floats,
  wraps: integers,
  velocities: floats,
  anchors: floats,
  radii: floats,
  listedRadii: floats,
  bySize: integers,
});

export const stateSchema = z.object({
  dynamics: dynamicsSchema,
  start: z.object({
    box: z.object({ lx: z.number(), ly: z.number(), tilt: z.number() }),
    positions: floats,
    radii: floats,
  }),
  lengthUnit: z.number(),
  trials: digits,
  accepted: z.number(),
  stint: z.object({ method: z.enum(ACTIVE_METHODS), left: z.number(), accepted: z.number() }),
  positions: floats,
  anchors: floats,
  wraps: integers,
  areas: floats,
  generators: generatorsSchema,
  wait: z.object({ trials: digits, endsInEvent: z.boolean() }),
  picks: z.object({ cap: z.number(), treeSlots: z.number(), key: digits, elapsed: digits }).optional(),
  chains: chainStateSchema.optional(),
  equilibration: z
    .object({
      sweeps: z.number(),
      swaps: z.number(),
      swapAcceptance: z.number().nullable(),
      converged: z.boolean().optional(),
    })
    .optional(),
});

function refuse(part: string): never {
  throw new InputError(`That is no state from Simulation.save()${part && `: its ${part} is missing or damaged`}.`);
}

/** The kernel trusts what it is given, and would hang on some of what is refused here. */
export function checkState(state: SimulationState): void {
  const { error } = stateSchema.safeEncode(state);
  if (error) refuse(error.issues[0].path.join("."));
  const { start, positions, wraps, anchors, areas, chains: { chain, ...bySite } = {} } = state;
  checkConfiguration(start);
  const n = start.radii.length;
  if (chain && chain.length !== CHAIN_FIELDS.length) refuse("chain");
  for (const [name, values] of [...Object.entries({ positions, wraps, anchors, areas }), ...Object.entries(bySite)]) {
    const length = ["areas", "radii", "listedRadii", "bySize"].includes(name) ? n : 2 * n;
    const isMadeAfresh = values.length === 0 && (values === anchors || values === areas);
    if (!(values.length === length || isMadeAfresh) || !values.every(Number.isFinite)) refuse(name);
  }
}
