// βP(2σ)² of equal disks in a box that fits the lattice, from Li, Nishikawa, Höllmer, Carillo, Maggs and Krauth,
// J. Chem. Phys. 157, 234111 (2022).
import { parseLattice } from "../simulation/starts/lattice.js";

export const PUBLISHED_BY = "Li et al. (2022)";

const PUBLISHED = [
  { columns: 9, rows: 8, packingFraction: 0.65, pressure: 6.895819, error: 0.000044 },
  { columns: 9, rows: 8, packingFraction: 0.7, pressure: 8.21941, error: 0.00099 },
  { columns: 9, rows: 8, packingFraction: 0.736, pressure: 9.9186, error: 0.00027 },
  { columns: 29, rows: 30, packingFraction: 0.67, pressure: 7.986735, error: 0.000026 },
  { columns: 29, rows: 30, packingFraction: 0.69, pressure: 8.969476, error: 0.000097 },
];

export type Published = (typeof PUBLISHED)[number];

/** The pressure of so few disks depends on their number and on the box's shape, so only the same system compares. */
export function publishedFor({ lattice, box }: { lattice?: string; box?: string }): Published[] {
  if (lattice === undefined || box !== "fit") return [];
  const { columns, rows } = parseLattice(lattice);
  return PUBLISHED.filter((point) => point.columns === columns && point.rows === rows);
}
