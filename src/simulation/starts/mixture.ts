import { MIXTURE_DEFAULTS, type Start } from "../settings.js";

/** The radii of a disordered start, in rising order and with a mean of 1. Nothing in them is left to chance. */
export function mixtureRadii(start: Start): Float64Array {
  const { disks = MIXTURE_DEFAULTS.disks } = start;
  const radii = new Float64Array(disks).fill(1);
  if (start.mixture === "binary") {
    const { sizeRatio = MIXTURE_DEFAULTS.sizeRatio, fraction = MIXTURE_DEFAULTS.fraction } = start;
    const small = disks - Math.round(fraction * disks);
    const mean = (small + (disks - small) * sizeRatio) / disks;
    return radii.fill(1 / mean, 0, small).fill(sizeRatio / mean, small);
  }
  if (start.mixture === "continuous" && disks > 1) {
    // N values a unit apart have the variance (N² − 1)/12.
    const spacing = (start.polydispersity ?? MIXTURE_DEFAULTS.polydispersity) / Math.sqrt((disks * disks - 1) / 12);
    return radii.map((_, i) => 1 + spacing * (i - (disks - 1) / 2));
  }
  return radii;
}
