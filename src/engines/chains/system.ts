// A kernel that holds one system for event chains, with live views of its arrays. Those are by site, not by disk.
import { boxWidth } from "../../geometry/box.js";
import { type Configuration, radiusRange } from "../../geometry/configuration.js";
import { createKernel, floatsAt, generatorsOf, type Kernel } from "../../wasm/kernel.js";
import { memoryForSystem } from "../../wasm/memory.js";
import { CHAIN_FIELDS, type ChainState } from "./state.js";

export interface ChainSystem {
  readonly kernel: Kernel;
  readonly arrays: ChainState;
  readonly generators: BigUint64Array;
  readonly halfSkin: number;
}

/**
 * Lists that reach this many times √(V/N) are the quickest: six to eight neighbours in a dense system. Stored anchors rely
 * on the skin, so one that gets thinner has to anchor restored disks anew.
 */
const LIST_REACH = 1.7;
/** Within this many of the smallest radii, no arrangement has more disks than the kernel's longest list. */
const WIDEST_LIST = 64;
/** Nor have so few disks, with four images of each. */
const FEW_DISKS = 1000;

function halfSkinOf({ box, radii }: Configuration): number {
  const { smallest, largest } = radiusRange(radii);
  const quickest = (LIST_REACH * Math.sqrt((box.lx * box.ly) / radii.length)) / 2 - 1;
  // A list names only the nine nearest images.
  const room = Math.min(boxWidth(box), box.ly) / 2 - largest;
  const safe = radii.length <= FEW_DISKS ? Infinity : (WIDEST_LIST * smallest) / 3 - largest;
  return Math.min(quickest, room, safe);
}

/** The caller still has to fill the arrays, and list the neighbours. */
export function createChainSystem(disks: Configuration, swaps: number): ChainSystem {
  const { lx, ly, tilt } = disks.box;
  const n = disks.radii.length;
  const { smallest, largest } = radiusRange(disks.radii);
  const halfSkin = halfSkinOf(disks);
  const kernel = createKernel(memoryForSystem(n));
  kernel.reserveChains(n, lx, ly, tilt, halfSkin, largest, smallest === 1 && largest === 1, swaps);
  const arrays = {
    chain: floatsAt(kernel, kernel.chainAt(), CHAIN_FIELDS.length),
    positions: floatsAt(kernel, kernel.positionsAt(), 2 * n),
    imageFlags: new Int32Array(kernel.memory.buffer, kernel.imageFlagsAt(), 2 * n),
    velocities: floatsAt(kernel, kernel.velocitiesAt(), 2 * n),
    anchors: floatsAt(kernel, kernel.anchorsAt(), 2 * n),
    radii: floatsAt(kernel, kernel.radiiAt(), n),
    listedRadii: floatsAt(kernel, kernel.listedRadiiAt(), n),
    bySize: new Int32Array(kernel.memory.buffer, kernel.sitesBySizeAt(), n),
  };
  return { kernel, arrays, generators: generatorsOf(kernel), halfSkin };
}
