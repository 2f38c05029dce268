// What several observables need of a frame. They get it by `frame.once`.
import { bondOrder, localOrder, type Psi6, psi6Of } from "../../geometry/bond-order.js";
import { type CageList, cagesAmong, cagesOf } from "../../geometry/cages.js";
import { type Configuration, radiusRange } from "../../geometry/configuration.js";
import { DEFAULT_WAVENUMBER, type DisplacementMeans } from "../../geometry/displacements.js";
import { unlessRefused } from "../../support/errors.js";
import { voronoiCells } from "../voronoi.js";
import type { MeasuredFrame } from "./frame.js";

/** ψ6 over the bonds within the cutoff, as (re, im). */
export function psi6({ disks }: MeasuredFrame): Psi6 {
  return psi6Of(disks);
}

/** Only a field of view has an `edge`. */
type VoronoiOrder = Record<"order" | "defects" | "edge", number | null>;

function orderOfCells(disks: Configuration): VoronoiOrder {
  const { bonds, atEdge } = voronoiCells(disks);
  const { neighbours } = localOrder(disks.radii.length, bonds);
  const inner = neighbours.filter((_, i) => !atEdge?.[i]);
  return {
    order: bondOrder(bonds),
    defects: inner.length > 0 && neighbours.length > 1 ? inner.filter((count) => count !== 6).length : null,
    edge: atEdge ? neighbours.length - inner.length : null,
  };
}

/** All are null for disks that have no Voronoi cells. */
export function voronoiOrder({ disks }: MeasuredFrame): VoronoiOrder {
  return unlessRefused(
    () => orderOfCells(disks),
    () => ({ order: null, defects: null, edge: null }),
  );
}

const cages = ({ disks }: MeasuredFrame): CageList => cagesOf(disks);

/** The means over the displacements, from one pass. One disk alone has no motion but its drift. */
export function motion({ context }: MeasuredFrame): Partial<DisplacementMeans> {
  const { start, kept, displacements } = context.motion?.() ?? {};
  if (!start || !displacements) return {};
  const { wavenumber = DEFAULT_WAVENUMBER / radiusRange(start.disks.radii).mean } = context;
  const neighbours = kept ? cagesAmong(start.once(cages), kept) : start.once(cages);
  const moves = displacements();
  const means = moves.means(neighbours, wavenumber);
  return moves.n > 1 ? means : { msd: means.msd };
}
