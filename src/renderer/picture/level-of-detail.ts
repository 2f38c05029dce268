// What to draw at each zoom, and so what to ask for: a coarse-grained field, single disks, or a blend of both.

import type { Quantity } from "../../analysis/disk-quantities.js";
import { boxWidth } from "../../geometry/box.js";
import { TURN } from "../../geometry/fractions.js";
import { MOST_ALONG_A_SIDE } from "../../gpu/grid.js";
import type { SystemInfo } from "../../protocol/lane.js";
import type { BoxRegion, Grid, Viewport } from "../../protocol/viewport.js";
import { axesOf, type View } from "./camera.js";
import { CHANNELS, type Channel, COLOURINGS, type Colouring } from "./colourings.js";
import type { MotionStyle } from "./motion.js";

/** Pixels between neighbouring disks. Below `from` only the field shows, and above `to` only disks. */
const FADE = { from: 1.5, to: 2.5 };
/** CSS pixels between neighbouring disks, for the pointer to tell them apart. */
const AIM = { least: 4, easy: 12 };
/** The least side of a field's cell. With nine disks in it, a crystal looks even. */
const CELL = { pixels: 2, spacings: 3 };
/** Disks up to this many CSS pixels out of view are sent too, so that a drag uncovers no gap. */
const SPARE_PIXELS = 100;
/** A system of up to this many disks is always sent whole. */
const MOST_SENT_WHOLE = 10_000;
/** Up to this many disks, each picture has φ6. With more, only if the colouring needs the bonds anyway. */
const MOST_WITH_PHI6 = 100_000;

/** How a stage shows its disks. */
export interface DiskStyle {
  colouring: Colouring;
  motion: MotionStyle;
}

export interface Needs extends DiskStyle {
  /** The quantities that the GPU computes. Undefined without a GPU. */
  measures?: readonly Channel[];
  /** Whether φ6 and ΣA_i are wanted, which takes all disks. */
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

/** Among disks that are too small to aim at while the whole box shows, a click zooms in until they are easy to hit. */
export function clickZooms(system: SystemInfo, { scale, ratio, zoom }: View): boolean {
  const pitch = (spacingOf(system) * scale) / ratio;
  return pitch / zoom < AIM.least && pitch < AIM.easy;
}

/** From afar, all that plain disks show is their local density. */
export const fieldQuantity = (colouring: Colouring): Quantity => (colouring === "plain" ? "density" : colouring);

export const isChannel = (colouring: Colouring): colouring is Channel => CHANNELS.some((name) => name === colouring);

/** The field's grid. It covers the whole box, so that panning needs no new field. */
export function gridOf(system: SystemInfo, view: View): Grid {
  const side = Math.max(CELL.pixels / view.scale, CELL.spacings * spacingOf(system));
  const [columns, rows] = [boxWidth(system.box), system.box.ly].map((length) =>
    Math.max(1, Math.min(MOST_ALONG_A_SIDE, system.n, Math.floor(length / side))),
  );
  return { columns, rows };
}

/** The part of the box that is in view. Undefined if all disks are to be sent. */
function regionOf(system: SystemInfo, view: View): BoxRegion | undefined {
  const axes = axesOf(view);
  const spare = SPARE_PIXELS * view.ratio;
  const dv = Math.min(TURN / 2, (view.height / 2 + spare) / -axes.up);
  const du = Math.min(TURN / 2, (view.width / 2 + spare + Math.abs(axes.lean) * dv) / axes.across);
  if (system.n <= MOST_SENT_WHOLE || (du === TURN / 2 && dv === TURN / 2)) return undefined;
  return { u: view.u, v: view.v, across: du / TURN, up: dv / TURN };
}

export function viewportOf(
  system: SystemInfo,
  view: View,
  { colouring, motion, measures, totals, marked }: Needs,
): Viewport {
  const share = diskShare(system, view);
  const onGpu = isChannel(colouring) && measures?.includes(colouring);
  const region = share > 0 ? regionOf(system, view) : undefined;
  const whole = totals || share < 1 || !region;
  const besideField = motion === "arrows" ? "sample" : "none";
  const disks = measures && whole ? "all" : share > 0 ? (region ?? "all") : besideField;
  return {
    disks,
    marked: disks !== "all" && marked?.length ? [...marked] : undefined,
    values: share > 0 && colouring !== "plain" && !onGpu ? colouring : undefined,
    field: share < 1 && !onGpu ? { quantity: fieldQuantity(colouring), grid: gridOf(system, view) } : undefined,
    phi6: !measures && (totals || (whole && (system.n <= MOST_WITH_PHI6 || COLOURINGS[colouring].needs === "bonds"))),
  };
}
