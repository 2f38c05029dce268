// Three names for one quantity: the paper's ρ = 4Nσ²/V with σ the radius, η = πρ/4, and ε = (ρ_cp − ρ)/ρ_cp.

export const CLOSE_PACKED_DENSITY = 2 / Math.sqrt(3);
export const DENSITY_MEASURES = ["density", "packingFraction", "epsilon"] as const;
export type DensityMeasure = (typeof DENSITY_MEASURES)[number];
export const DENSITY_SYMBOLS = { density: "ρ", packingFraction: "η", epsilon: "ε" } as const;

export function toDensity(measure: DensityMeasure, value: number): number {
  if (measure === "packingFraction") return (4 * value) / Math.PI;
  return measure === "epsilon" ? CLOSE_PACKED_DENSITY * (1 - value) : value;
}

export function fromDensity(measure: DensityMeasure, density: number): number {
  if (measure === "packingFraction") return (Math.PI * density) / 4;
  return measure === "epsilon" ? 1 - density / CLOSE_PACKED_DENSITY : density;
}

/** For the eye, since it is rounded. Keep the value as it was given, or a way there and back would change it. */
export function densityShownAs(wanted: DensityMeasure, measure: DensityMeasure, value: number): number {
  return measure === wanted ? value : Number(fromDensity(wanted, toDensity(measure, value)).toPrecision(10));
}
