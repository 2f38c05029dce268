// Where a stage gets its disks: a lane, or a file.
import type { ReadonlySignal } from "@preact/signals";
import type { Look, SystemInfo } from "../../protocol/lane.js";
import type { Picture } from "../../protocol/picture.js";

/** What a picture is to hold. */
export type Wish = Pick<Look, "viewport" | "moves">;

export interface Still {
  system: SystemInfo;
  picture: Picture;
}

/** Whoever draws a source. */
export interface Spectator {
  /** With `totals`, the picture should tell of all disks. */
  wish(system: SystemInfo, totals: boolean): Wish | undefined;
  /** Resolves when the latest picture is on the screen. */
  drawn(): Promise<unknown>;
}

export interface Source {
  readonly system: ReadonlySignal<SystemInfo | undefined>;
  readonly picture: ReadonlySignal<Picture | undefined>;
  spectator?: Spectator;
  /** The disks as they stand, for something other than the stage. */
  still(wish: Wish): Promise<Still>;
}

/** While nobody can say what they would see. */
export const NOTHING: Wish = { viewport: { disks: "none" } };
