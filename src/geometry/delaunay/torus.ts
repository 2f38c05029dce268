// The Delaunay triangulation of centres in a periodic box, in N log N expected time however they are spread.

import { InputError } from "../../support/errors.js";
import type { Points } from "../configuration.js";
import { kdTree, scrambled } from "../kd-tree.js";
import { unitCell, wrappedInCell } from "../unit-cell.js";
import { INSERTED, Mesh } from "./mesh.js";

/** 2N triangles, each as three half-edges in a row, counterclockwise. */
export interface Triangulation {
  /** The disk at which each half-edge begins. */
  readonly origins: Int32Array;
  /** Each half-edge as an x, y pair. */
  readonly vectors: Float64Array;
  /** The half-edge that runs the other way. */
  readonly twins: Int32Array;
}

/** Coordinates are rounded to so many bits of the cell's size, which leaves room for the sums of a few vectors. */
const BITS = 50;
/** In those units: how far a centre is set aside from one that it coincides with, and the thinnest cell. */
const NUDGE = 2 ** 12;
const THINNEST = 2 ** 16;
/** Of centres at one place. They come in no useful order, so each costs more than the last. */
const MOST_COINCIDENT = 400;

/**
 * The slots in rounds, each a random sample four times as large as the last. Chance keeps the flips few on a line or a
 * ring, and the tree's order within a round keeps the walks short.
 */
function inRounds(n: number): Int32Array {
  const roundOf = (slot: number): number => 16 - (Math.clz32(scrambled(slot)) >> 1);
  const starts = new Int32Array(18);
  for (let slot = 0; slot < n; slot++) starts[roundOf(slot) + 1]++;
  for (let round = 1; round < starts.length; round++) starts[round] += starts[round - 1];
  const slots = new Int32Array(n);
  for (let slot = 0; slot < n; slot++) slots[starts[roundOf(slot)]++] = slot;
  return slots;
}

/** Gives each edge back the vector between the true centres, which is zero between two that coincide. */
function takeBack(nudges: Float64Array, { origins, vectors, twins }: Triangulation): void {
  for (let k = 0; k < vectors.length; k++)
    vectors[k] += nudges[2 * origins[k >> 1] + (k & 1)] - nudges[2 * origins[twins[k >> 1]] + (k & 1)];
}

export function triangulate({ box, positions }: Points): Triangulation {
  const n = positions.length / 2;
  const cell = unitCell(box);
  const unit = 2 ** (Math.ceil(Math.log2(Math.hypot(cell.ax, cell.ay) + Math.hypot(cell.bx, cell.by))) - BITS);
  const whole = (length: number): number => Math.round(length / unit);
  const inside = wrappedInCell(positions, cell);
  let farthest = 0;
  for (let k = 0; k < inside.length; k++) {
    inside[k] = whole(inside[k]);
    farthest = Math.max(farthest, Math.abs(inside[k]));
  }
  if (!(n > 0 && farthest < 2 ** (BITS + 1)))
    throw new InputError("A Voronoi diagram needs at least one disk, a box, and positions in or near it.");
  if (Math.hypot(cell.ax, cell.ay) < THINNEST * unit)
    throw new InputError("The box is too thin for a Voronoi diagram.");

  const { order, points } = kdTree(inside);
  const slots = inRounds(n);
  const wholeCell = { ax: whole(cell.ax), ay: whole(cell.ay), bx: whole(cell.bx), by: whole(cell.by) };
  const mesh = new Mesh(n, wholeCell, order[slots[0]]);
  const copies = new Uint16Array(n);
  let nudges: Float64Array | undefined;
  let [x, y, draws] = [points[2 * slots[0]], points[2 * slots[0] + 1], 0];
  for (let k = 1; k < n; k++) {
    const slot = slots[k];
    const disk = order[slot];
    for (let nudgeX = 0, nudgeY = 0; ; ) {
      const there = mesh.insert(disk, points[2 * slot] + nudgeX - x, points[2 * slot + 1] + nudgeY - y);
      x = points[2 * slot] + nudgeX;
      y = points[2 * slot + 1] + nudgeY;
      if (there === INSERTED) break;
      if (++copies[there] === MOST_COINCIDENT) {
        throw new InputError(
          `The centres have no Voronoi diagram: hundreds coincide with that of disk ${there} (counting from 0).`,
        );
      }
      nudges ??= new Float64Array(2 * n);
      nudges[2 * disk] = nudgeX = Math.round(NUDGE * (scrambled(draws++) / 2 ** 31 - 1));
      nudges[2 * disk + 1] = nudgeY = Math.round(NUDGE * (scrambled(draws++) / 2 ** 31 - 1));
    }
  }
  if (nudges) takeBack(nudges, mesh);
  const { origins, vectors, twins } = mesh;
  for (let k = 0; k < vectors.length; k++) vectors[k] *= unit;
  return { origins, vectors, twins };
}
