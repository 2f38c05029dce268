import { z } from "zod";
import { floats, integers } from "../../support/stored.js";

/** The fields of `Chain` in `kernel/chains/state.ts`, in its order. */
export const CHAIN_FIELDS = [
  "duration",
  "sweeps",
  "trials",
  "site",
  "left",
  "collisions",
  "tunedAt",
  "flown",
  "virial",
  "flownAtCheck",
  "stalls",
  "triedSwaps",
  "acceptedSwaps",
] as const;

/** The kernel's own arrays. All but the first and the last are by site. */
export const chainStateSchema = z.object({
  /** The numbers of `CHAIN_FIELDS`. Some can be infinite. */
  chain: floats.refine(({ length }) => length === CHAIN_FIELDS.length),
  positions: floats,
  imageFlags: integers,
  velocities: floats,
  anchors: floats,
  radii: floats,
  /** Each site's radius when its neighbours were last listed. */
  listedRadii: floats,
  /** The site of each disk, from the smallest disk to the largest. */
  bySize: integers,
});
export type ChainState = z.output<typeof chainStateSchema>;

/** Sums since the chains began. Between two of these, Z = βPV/N is 1 + Δvirial / Δflown. */
export type ChainTally = {
  /** The distance flown. */
  readonly flown: number;
  /** Over all collisions, the contact vector's part along the flight. */
  readonly virial: number;
  readonly triedSwaps: number;
  readonly acceptedSwaps: number;
};
