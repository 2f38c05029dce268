import { type Configuration, radiusRange } from "../../geometry/configuration.js";
import { createKernel, floatsAt, generatorsOf, type Kernel } from "../../wasm/kernel.js";
import { memoryForSystem } from "../../wasm/memory.js";

/** A kernel that holds one system, with live views of its arrays. */
export interface System {
  readonly kernel: Kernel;
  readonly hasBounds: boolean;
  readonly positions: Float64Array;
  readonly anchors: Float64Array;
  readonly imageFlags: Int32Array;
  readonly areas: Float64Array;
  readonly generators: BigUint64Array;
}

/** The caller still has to anchor the disks and list their neighbours. Those of `boundedRadius` can be thinned. */
export function createSystem({ box, positions, radii }: Configuration, step: number, boundedRadius?: number): System {
  const n = radii.length;
  const { smallest, largest } = radiusRange(radii);
  const equalDisks = smallest === 1 && largest === 1;
  const kernel = createKernel(memoryForSystem(n));
  kernel.reserveSystem(n, box.lx, box.ly, box.tilt, step, largest, equalDisks);
  if (boundedRadius) kernel.reserveThinning(boundedRadius);
  floatsAt(kernel, kernel.radiiAt(), n).set(radii);
  const system = {
    kernel,
    hasBounds: Boolean(boundedRadius),
    positions: floatsAt(kernel, kernel.positionsAt(), 2 * n),
    anchors: floatsAt(kernel, kernel.anchorsAt(), 2 * n),
    imageFlags: new Int32Array(kernel.memory.buffer, kernel.imageFlagsAt(), 2 * n),
    areas: floatsAt(kernel, kernel.areasAt(), n),
    generators: generatorsOf(kernel),
  };
  system.positions.set(positions);
  return system;
}

/**
 * Below this area a cage is 3e-8 radii across: tighter than at the smallest ε, and what a file's rounding leaves of
 * exact contact.
 */
const JAMMED_AREA = 1e-15;

/** Whether no disk can move. Moves are reversible, so a system is jammed from its start or never. */
export function isJammed({ kernel, areas }: System): boolean {
  return areas.every((_, disk) => {
    kernel.shadowsOf(disk);
    return kernel.measureRegion() < JAMMED_AREA;
  });
}
