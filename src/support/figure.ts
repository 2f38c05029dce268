// A figure as plain data, so that the window, a report and a CSV file can all be made from it.

export interface Point {
  x: number;
  /** Null leaves a gap. */
  y: number | null;
  /** One standard error. */
  error?: number | null;
}

export interface Curve {
  label: string;
  points: readonly Point[];
  /** An index into the palette. */
  colour: number;
  style?: "line" | "dashed" | "dots" | "rings" | "band";
}

export interface Axis {
  label: string;
  log?: boolean;
  /** A range that the axis covers at least. */
  span?: readonly [number, number];
}

export interface Figure {
  /** Fit for a file name. */
  name: string;
  title: string;
  x: Axis;
  y: Axis;
  curves: readonly Curve[];
  /** Moments on the x axis at which something happened, in order. */
  marks?: readonly { x: number; label: string }[];
}

/** Distinct under the common colour blindnesses, and with a contrast of 3 or more on white and on the dark theme. */
export const PALETTE = ["#d9650b", "#2f86d6", "#13966f", "#c75b9b", "#8a72d9", "#a88600", "#7d8794"] as const;

export function colourOf({ colour }: Pick<Curve, "colour">): string {
  return PALETTE[colour % PALETTE.length];
}
