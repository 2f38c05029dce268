// Finding the new position: a uniform point of the free region that was measured last.
import { Construction, Region } from "../free-area";
import { traceBorder } from "../free-area/survival-points";
import { boundRegion, sampleRectangles } from "./rectangle";
import { isStarShaped, sampleSectors } from "./sector";

export class Sampler {
  /** Whether to use sectors where the region allows it. */
  static prefersSectors: bool;
  /** The region's area while it is sampled by sectors, and otherwise 0. */
  private static sectorArea: f64;

  @inline static prepare(): void {
    Sampler.sectorArea = 0;
    if (Sampler.prefersSectors) {
      const area = traceBorder();
      Region.construction = Construction.General;
      if (isStarShaped()) Sampler.sectorArea = area;
    }
    if (Sampler.sectorArea <= 0) boundRegion();
  }

  @inline static draw(): v128 {
    return Sampler.sectorArea > 0 ? sampleSectors(Sampler.sectorArea) : sampleRectangles();
  }
}
