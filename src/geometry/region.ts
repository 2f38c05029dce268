// The paper's construction for one disk, as plain data. Everything is relative to the disk's centre.

/** A circle that the disk's centre may not enter: `[x, y, radius]`. */
export type Shadow = readonly [x: number, y: number, radius: number];

/** A piece of the free region's border. It runs counterclockwise about its own centre. */
export interface Arc {
  /** An index into the shadows, or −1 for the trial circle. */
  readonly shadow: number;
  readonly from: readonly [number, number];
  readonly to: readonly [number, number];
  /** In radians. */
  readonly angle: number;
}

export interface FreeRegion {
  readonly step: number;
  readonly shadows: readonly Shadow[];
  readonly area: number;
  readonly arcs: readonly Arc[];
  /** One for each piece of the region. */
  readonly rectangles: readonly (readonly [left: number, bottom: number, right: number, top: number])[];
}
