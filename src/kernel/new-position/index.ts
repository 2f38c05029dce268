// Finding the new position: a uniform point of the free region of the current shadows.
import { Construction, castShadows, measureBorder, Region } from "../free-area";
import { Shadows } from "../free-area/shadows";
import { traceBorder } from "../free-area/survival-points";
import { boundRegion, boundTrialCircle, sampleRectangles } from "./rectangle";
import { isStarShaped, sampleSectors } from "./sector";
import { Strips } from "./strips";

/** With this many σ_s² free, of the 4 in the trial circle's square, more darts cost less than a tighter rectangle. */
const ROOMY = 0.7;

export class PointSampler {
  /** Whether to use sectors where the region allows it. */
  static prefersSectors: bool;
  /** Whether the latest `drawFor` found a cage so small that a move within it leaves its area alone. */
  static keepsOwnArea: bool;
  /** The region's area while it is sampled by sectors, and otherwise 0. */
  private static sectorArea: f64;

  /** `area` is the region's, and only picks the quickest way. */
  @inline static prepare(area: f64): void {
    PointSampler.sectorArea = 0;
    if (PointSampler.prefersSectors) {
      const traced = traceBorder();
      Region.construction = Construction.General;
      if (isStarShaped()) PointSampler.sectorArea = traced;
      if (PointSampler.sectorArea <= 0) boundRegion();
    } else if (area < ROOMY * Shadows.step * Shadows.step) {
      measureBorder();
      boundRegion();
    } else boundTrialCircle();
  }

  @inline static draw(): v128 {
    return PointSampler.sectorArea > 0 ? sampleSectors(PointSampler.sectorArea) : sampleRectangles();
  }

  static drawFor(disk: i32, area: f64): v128 {
    const caged = !PointSampler.prefersSectors && Strips.aimAround(disk, area);
    PointSampler.keepsOwnArea = caged && Strips.withinStep();
    if (caged) return Strips.sample();
    castShadows(disk);
    PointSampler.prepare(area);
    return PointSampler.draw();
  }
}
