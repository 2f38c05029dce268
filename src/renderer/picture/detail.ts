// How much detail a view can show, and so what it asks for: a coarse field, the disks in view, or both in between.

import { boxWidth } from "../../geometry/box.js";
import { TURN } from "../../geometry/fractions.js";
import { MOST_ALONG_A_SIDE } from "../../gpu/grid.js";
import type { SystemInfo } from "../../protocol/lane.js";
import type { Grid, Quantity, Region, Viewport } from "../../protocol/viewport.js";
import { axesOf, type View } from "./camera.js";
import { CHANNELS, type Channel, type Colouring } from "./colourings.js";
import type { Motion } from "./motion.js";

/** In pixels from one disk to the next: up to the first only the field shows, and from the second only disks. */
const FADE = { from: 1.5, to: 2.5 };
/** The least side of a field's cell. With nine disks in it, a crystal looks even. */
const CELL = { pixels: 2, spacings: 3 };
/** Disks this many CSS pixels out of view come along, so that a drag finds them there. */
const SPARE_PIXELS = 100;
/** So few disks cost nothing, and are always sent whole. */
const FEW = 10_000;
/** φ6 comes with each picture of so few, or where the colours need the bonds anyway. */
const FEW_FOR_BONDS = 100_000;
const FROM_BONDS: readonly Colouring[] = ["phase", "order", "neighbours"];

/** How a stage shows its disks. */
export interface Looks {
  colouring: Colouring;
  motion: Motion;
}

export interface Needs extends Looks {
  /** What the painter works out from positions alone. Without it, the painter measures nothing. */
  measures?: readonly Channel[];
  /** φ6 and ΣA_i, even if that takes disks that are out of view. */
  totals?: boolean;
  marked?: readonly number[];
}

const spacingOf = ({ box, n }: SystemInfo): number => Math.sqrt((box.lx * box.ly) / n);

/** From 0 where only the field shows to 1 where only disks do. */
export function diskShare(system: SystemInfo, view: View): number {
  if (view.vector) return 1;
  const t = Math.max(0, Math.min(1, (spacingOf(system) * view.scale - FADE.from) / (FADE.to - FADE.from)));
  return t * t * (3 - 2 * t);
}

/** Plain disks leave nothing to see from afar but how much they cover. */
export const fieldQuantity = (colouring: Colouring): Quantity => (colouring === "plain" ? "density" : colouring);

export const isChannel = (colouring: Colouring): colouring is Channel => CHANNELS.some((name) => name === colouring);

/** It covers the whole box, so panning needs no other. */
export function gridOf(system: SystemInfo, view: View): Grid {
  const side = Math.max(CELL.pixels / view.scale, CELL.spacings * spacingOf(system));
  const [columns, rows] = [boxWidth(system.box), system.box.ly].map((length) =>
    Math.max(1, Math.min(MOST_ALONG_A_SIDE, system.n, Math.floor(length / side))),
  );
  return { columns, rows };
}

/** Nothing if that is the whole box. */
function regionOf(system: SystemInfo, view: View): Region | undefined {
  const axes = axesOf(view);
  const spare = SPARE_PIXELS * view.ratio;
  const dv = Math.min(TURN / 2, (view.height / 2 + spare) / -axes.up);
  const du = Math.min(TURN / 2, (view.width / 2 + spare + Math.abs(axes.lean) * dv) / axes.across);
  if (system.n <= FEW || (du === TURN / 2 && dv === TURN / 2)) return undefined;
  return { u: view.u, v: view.v, across: du / TURN, up: dv / TURN };
}

export function viewportOf(
  system: SystemInfo,
  view: View,
  { colouring, motion, measures, totals, marked }: Needs,
): Viewport {
  const share = diskShare(system, view);
  const own = isChannel(colouring) && measures?.includes(colouring);
  const region = share > 0 ? regionOf(system, view) : undefined;
  const whole = totals || share < 1 || !region;
  const unseen = motion === "arrows" ? "sample" : "none";
  const disks = measures && whole ? "all" : share > 0 ? (region ?? "all") : unseen;
  return {
    disks,
    marked: disks !== "all" && marked?.length ? [...marked] : undefined,
    values: share > 0 && colouring !== "plain" && !own ? colouring : undefined,
    field: share < 1 && !own ? { quantity: fieldQuantity(colouring), grid: gridOf(system, view) } : undefined,
    phi6: !measures && (totals || (whole && (system.n <= FEW_FOR_BONDS || FROM_BONDS.includes(colouring)))),
  };
}
