// What a `Simulation` needs of whatever moves its disks: `LocalMoves`, or `Chains`.

import type { SimulationState } from "../simulation/state.js";
import type { ActiveMethod } from "./local/auto.js";

/** Positions that may lie just outside the box, and how often each was wrapped along each box vector. */
export type Places = Pick<SimulationState, "positions" | "wraps">;

export type EngineState = Places &
  Pick<SimulationState, "stint" | "anchors" | "areas" | "generators" | "wait" | "picks" | "chains">;

export interface Passed {
  trials: bigint;
  accepted: number;
}

export interface Engine {
  readonly method: ActiveMethod;
  /** Whether no disk can move. */
  readonly jammed: boolean;
  /** One call into the kernel, of about a millisecond, and of at most so many trials and moves. */
  advance(trials: bigint, accepted: number): Passed;
  /** By disk. They may be live views. */
  places(): Places;
  save(): EngineState;
}
