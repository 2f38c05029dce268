// Everything that the rest of a trajectory depends on.
import { z } from "zod";
import { ENGINES, engineOf } from "../engines/index.js";
import { withEngineApart } from "../engines/migrate.js";
import { checkConfiguration } from "../geometry/check.js";
import type { Configuration } from "../geometry/configuration.js";
import { InputError } from "../support/errors.js";
import { digits, floats, integers, words } from "../support/stored.js";
import { dynamicsSchema } from "./settings.js";

/** The chains and swaps that came before time 0, or that a run was last equilibrated by. */
const equilibrationSchema = z.object({
  sweeps: z.number(),
  /** Tries a disk and a sweep, and the share of them that was accepted. */
  swaps: z.number(),
  swapAcceptance: z.number().nullable(),
  /** Whether the slow modes were seen to relax. It is unknown for some stored states. */
  converged: z.boolean().optional(),
});
export type Equilibration = Readonly<z.output<typeof equilibrationSchema>>;

const [first, ...others] = ENGINES.map(({ name, stateSchema }) =>
  z.object({ name: z.literal(name), state: stateSchema.optional() }),
);

export const stateSchema = z.object({
  dynamics: dynamicsSchema,
  /** The disks at time 0, in mean radii. */
  start: z.object({
    box: z.object({ lx: z.number(), ly: z.number(), tilt: z.number() }),
    positions: floats,
    radii: floats,
  }),
  /** The mean radius, in the unit of the configuration that the run started from. */
  lengthUnit: z.number(),
  /** Vacancies and removed disks. A density that is asked for counts them as filled. */
  emptySites: z.int().nonnegative().optional(),
  trials: digits,
  accepted: z.number(),
  positions: floats,
  imageFlags: integers,
  generators: words,
  /** Without a state of its own, the engine begins afresh from the positions. */
  engine: z.discriminatedUnion("name", [first, ...others]),
  equilibration: equilibrationSchema.optional(),
});

/** It shares no memory with its simulation, and can be cloned. */
export type SimulationState = Readonly<z.output<typeof stateSchema>>;

/** The state with these disks in it, from which displacements then count. */
export function startingFrom<State>(
  state: State,
  start: Configuration,
): State & Pick<SimulationState, "start" | "positions" | "imageFlags"> {
  return { ...state, start, positions: start.positions, imageFlags: new Int32Array(start.positions.length) };
}

/** The share of the sites that have a disk. */
export function occupancy({ start, emptySites = 0 }: Pick<SimulationState, "start" | "emptySites">): number {
  return start.radii.length / (start.radii.length + emptySites);
}

function refuse(part: string): never {
  throw new InputError(`That is no state from Simulation.save()${part && `: its ${part} is missing or damaged`}.`);
}

function checkArrays(holder: object, lengths: Record<string, number>): void {
  for (const [name, length] of Object.entries(lengths)) {
    const values: Float64Array = Reflect.get(holder, name);
    if (values.length !== length) refuse(name);
    for (let k = 0; k < length; k++) if (!Number.isFinite(values[k])) refuse(name);
  }
}

/** Takes what any release saved. The kernel trusts what it is given, and would hang on some of what is refused here. */
export function checkedState(saved: SimulationState): SimulationState {
  const state = withEngineApart(saved) as SimulationState;
  const { error } = stateSchema.safeEncode(state);
  if (error) refuse(error.issues[0].path.join("."));
  checkConfiguration(state.start);
  const [n, engine] = [state.start.radii.length, engineOf(state.dynamics.method)];
  if (engine.name !== state.engine.name) refuse("engine");
  if (state.generators.length !== 8) refuse("generators");
  checkArrays(state, { positions: 2 * n, imageFlags: 2 * n });
  if (state.engine.state) checkArrays(state.engine.state, engine.lengths(state.engine.state, n));
  return state;
}
