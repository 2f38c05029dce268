// Where a stage gets its disks: a lane, or a file.
import type { ReadonlySignal } from "@preact/signals";
import type { Look, SystemInfo } from "../../protocol/lane.js";
import type { Picture } from "../../protocol/picture.js";

/** What the next picture should contain. */
export type PictureRequest = Pick<Look, "viewport" | "moves">;

export interface Still {
  system: SystemInfo;
  picture: Picture;
}

/** What a source knows of the stage that draws it. */
export interface Display {
  /** With `totals`, the picture should have φ6 and ΣA_i of all disks. */
  request(system: SystemInfo, totals: boolean): PictureRequest | undefined;
  /** Resolves when the latest picture is on the screen. */
  drawn(): Promise<unknown>;
}

export interface Source {
  readonly system: ReadonlySignal<SystemInfo | undefined>;
  readonly picture: ReadonlySignal<Picture | undefined>;
  display?: Display;
  /** One picture of the present state, such as for an export. */
  still(wanted: PictureRequest): Promise<Still>;
}

/** For when no stage is ready to draw. */
export const NO_DISKS: PictureRequest = { viewport: { disks: "none" } };
