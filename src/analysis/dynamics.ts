// Functions of the disks' displacements since some time, given as x, y pairs.

/** The mean squared displacement. */
export function msd(displacements: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < displacements.length; k++) sum += displacements[k] * displacements[k];
  return (2 * sum) / displacements.length;
}
