// How the measures of structure are shown, in the window and in files alike. `unit` names the unit of length.
import { interpolateInferno } from "d3-scale-chromatic";
import { toCsv } from "../../support/csv.js";
import type { Axis, Curve, Figure, Point } from "../../support/figure.js";
import type { AreaDistribution } from "./area-histogram.js";
import type { OrientationalCorrelation, PairCorrelation } from "./correlations.js";
import type { NearAndFar } from "./long-range.js";
import type { PartialCorrelations } from "./partials.js";
import type { StructureFactor } from "./structure-factor.js";

function curve(y: Axis, colour: number, xs: Float64Array, ys: Float64Array): Pick<Figure, "y" | "curves"> {
  const points = Array.from(xs, (x, k): Point => ({ x, y: ys[k] })).filter((point) => !Number.isNaN(point.y));
  return { y, curves: [{ label: y.label, colour, points }] };
}

export function pairFigure({ r, g }: PairCorrelation, unit: string): Figure {
  const x = { label: `r (${unit})` };
  return { name: "pair-correlation", title: "Pair correlation", x, ...curve({ label: "g(r)" }, 1, r, g) };
}

/** Dashed between two types, since there can be more curves than colours. */
export function partialFigure({ r, curves }: PartialCorrelations, unit: string): Figure {
  const lines = curves.map(({ types: [a, b], g }, colour): Curve => {
    const [line] = curve({ label: `${a}–${b}` }, colour, r, g).curves;
    return { ...line, style: a === b ? "line" : "dashed" };
  });
  const [x, y] = [{ label: `r (${unit})` }, { label: "g(r)" }];
  return { name: "partial-pair-correlation", title: "Pair correlation by type", x, y, curves: lines };
}

export function orientationFigure({ r, g6 }: OrientationalCorrelation, unit: string): Figure {
  const [x, y] = [{ label: `r (${unit})` }, { label: "g6(r)", span: [0.9, 1] as const }];
  return { name: "orientational-correlation", title: "Orientation", x, ...curve(y, 2, r, g6) };
}

/** On log axes, where the hexatic's power law is straight. Dots, since a g6 below zero has no place there. */
export function longRangeFigure({ r, g6 }: OrientationalCorrelation, unit: string): Figure {
  const x = { label: `r (${unit})`, log: true };
  const { y, curves } = curve({ label: "g6(r)", log: true, span: [0.1, 1] }, 2, r, g6);
  const dots = curves.map((line) => ({ ...line, style: "dots" as const }));
  return { name: "long-range-orientation", title: "Orientation at long range", x, y, curves: dots };
}

/** One curve to half the box: the pair sum as far as it goes, and the coarse field beyond. */
export function wholeOrientationFigure({ near, far }: NearAndFar, unit: string): Figure {
  const skipped = far.r.filter((r) => r <= near.r[near.r.length - 1]).length;
  const joined = (key: keyof OrientationalCorrelation): Float64Array =>
    Float64Array.of(...near[key], ...far[key].subarray(skipped));
  const figure = orientationFigure({ r: joined("r"), g6: joined("g6"), pairs: joined("pairs") }, unit);
  return { ...figure, x: { ...figure.x, log: true } };
}

export function radialFigure({ k, s }: StructureFactor, unit: string): Figure {
  const x = { label: `k (1 / ${unit})` };
  return { name: "structure-factor-radial", title: "Structure factor", x, ...curve({ label: "S(k)" }, 4, k, s) };
}

export function areaFigure({ share, density }: AreaDistribution): Figure {
  const [x, y] = [{ label: "free area / trial circle" }, { label: "density" }];
  return { name: "free-areas", title: "Free areas", x, ...curve(y, 0, share, density) };
}

export function pictureToCsv({ cutoff, pixels, picture }: StructureFactor): string {
  const at = (pixel: number): number => (cutoff * (2 * pixel + 1 - pixels)) / pixels;
  const rows = Array.from(picture, (S, k) => ({ kx: at(k % pixels), ky: -at(Math.floor(k / pixels)), S }));
  return toCsv(rows.filter(({ S }) => !Number.isNaN(S)));
}

export const RAMP = interpolateInferno;

/** The powers of ten at the ends of the colour scale. */
export function colourDecades({ peak }: StructureFactor): [number, number] {
  return [-2, Math.max(1, Math.ceil(Math.log10(peak?.s ?? 1)))];
}

/** The picture as RGBA on a logarithmic scale, clear where it has no value. */
export function colourPicture(factor: StructureFactor): Uint8ClampedArray<ArrayBuffer> {
  const [low, high] = colourDecades(factor);
  const bytes = new Uint8ClampedArray(4 * factor.picture.length);
  const words = new DataView(bytes.buffer);
  factor.picture.forEach((s, k) => {
    if (Number.isNaN(s)) return;
    const hex = RAMP(Math.max(0, (Math.log10(s) - low) / (high - low)));
    words.setUint32(4 * k, Number.parseInt(`${hex.slice(1)}ff`, 16));
  });
  return bytes;
}
