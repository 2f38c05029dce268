// From a picture of all disks to the one that a look has asked for.

import { BOND_CUTOFF } from "../../../geometry/bond-order.js";
import { radiusRange } from "../../../geometry/configuration.js";
import type { Look, SystemInfo } from "../../../protocol/lane.js";
import type { Picture } from "../../../protocol/picture.js";
import { asksFor, type Region, type Viewport } from "../../../protocol/viewport.js";
import { range } from "../../../support/lists.js";
import { asOwnBox, disksIn, gathered, withHalo } from "./patch.js";
import { DENSITY_REACH, type Scales, type Subject, Survey } from "./survey.js";

export interface Order {
  /** If it is `open`, the disks are a field of view, in the middle of a box so large that no bond wraps. */
  system: Pick<SystemInfo, "box" | "radii" | "settings"> & Pick<Subject, "open" | "area" | "rounding">;
  /** As the kernel has it: the drift is still in its `moves`, which are used up. */
  whole: Picture;
  look: Pick<Look, "viewport" | "areas" | "displacements" | "moves">;
}

const SAMPLE_SIZE = 20_000;

function removeDrift(moves: Float32Array): void {
  let [x, y] = [0, 0];
  for (let k = 0; k < moves.length; k += 2) {
    x += moves[k];
    y += moves[k + 1];
  }
  const [driftX, driftY] = [(2 * x) / moves.length, (2 * y) / moves.length];
  for (let k = 0; k < moves.length; k += 2) {
    moves[k] -= driftX;
    moves[k + 1] -= driftY;
  }
}

function lengths(vectors: Float32Array): Float32Array {
  const result = new Float32Array(vectors.length / 2);
  for (let i = 0; i < result.length; i++) result[i] = Math.sqrt(vectors[2 * i] ** 2 + vectors[2 * i + 1] ** 2);
  return result;
}

/** Wide enough for a bond, a shadow, the density's bell, and all but the strangest Voronoi cells. */
function haloOf({ largestRadius, spacing }: Scales, step: number): number {
  return Math.max(2 * BOND_CUTOFF * largestRadius, 2 * largestRadius + step, (DENSITY_REACH + 2) * spacing);
}

function chosenDisks({ disks }: Viewport, { positions, radii }: Subject, patch?: Region): number[] {
  if (patch) return disksIn(patch, positions);
  const size = disks === "sample" ? Math.min(radii.length, SAMPLE_SIZE) : 0;
  // By the golden ratio, since a fixed stride would pick whole lines of a lattice.
  return [...new Set(range(size).map((k) => Math.floor(((k * 0.6180339887498949) % 1) * radii.length)))];
}

function subjectOf(all: Subject, disks: ArrayLike<number>): Subject {
  return {
    box: all.box,
    rounding: all.rounding,
    positions: gathered(all.positions, disks, 2),
    radii: gathered(all.radii, disks),
    areas: all.areas && gathered(all.areas, disks),
    displacements: all.displacements && gathered(all.displacements, disks),
  };
}

export function tailor({ system: { box, radii, settings, open, area, rounding }, whole, look }: Order): Picture {
  const { viewport = { disks: "all" } } = look;
  const { positions, areas, moves, ...facts } = whole;
  if (moves) removeDrift(moves);
  const displacements = moves && (look.displacements || asksFor(viewport, "displacement")) ? lengths(moves) : undefined;
  const all: Subject = { box, positions, radii, areas, displacements, open, area, rounding };
  const scales = { largestRadius: radiusRange(radii).largest, spacing: Math.sqrt((box.lx * box.ly) / radii.length) };
  const survey = new Survey(all, scales);
  const picture: Picture = {
    ...facts,
    positions,
    field: viewport.field && survey.field(viewport.field.quantity, viewport.field.grid),
    phi6: viewport.phi6 ? survey.phi6() : undefined,
  };
  const listing = (listed: Subject, listedMoves?: Float32Array): Picture => ({
    ...picture,
    positions: listed.positions,
    areas: look.areas ? listed.areas : undefined,
    displacements: look.displacements ? listed.displacements : undefined,
    moves: look.moves ? listedMoves : undefined,
  });
  const quantity = viewport.values;
  if (viewport.disks === "all")
    return { ...listing(all, moves), values: quantity && { quantity, ofDisks: survey.values(quantity) } };

  const region = typeof viewport.disks === "object" ? viewport.disks : undefined;
  const patch = region && withHalo(region, box, haloOf(scales, settings.step));
  const chosen = chosenDisks(viewport, all, patch);
  const others = [...new Set(viewport.marked)].filter((disk) => disk < radii.length && !chosen.includes(disk));
  const disks = Uint32Array.from(chosen.concat(others));
  const listed = subjectOf(all, disks);
  if (patch && quantity) {
    const inside = subjectOf(all, chosen);
    picture.values = { quantity, ofDisks: new Float32Array(disks.length).fill(Number.NaN) };
    picture.values.ofDisks.set(
      // Only all the disks tell where the edge is.
      open && quantity === "defects"
        ? gathered(survey.values(quantity), chosen)
        : new Survey({ ...inside, ...asOwnBox(patch, box, inside.positions) }, scales).values(quantity),
    );
  }
  return { ...listing(listed, moves && gathered(moves, disks, 2)), subset: { disks, radii: listed.radii, region } };
}
