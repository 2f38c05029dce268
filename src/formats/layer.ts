// Disks that lie almost in a plane, as a settled layer under a microscope does.
import { radiusRange } from "../geometry/configuration.js";
import { InputError } from "../support/errors.js";
import { short } from "../support/numbers.js";

/** In mean radii. */
const MOST_DEPTH = 0.5;

/** What to add when asking for the radius of disks at these heights. */
export function doubtAboutDepth(heights?: Float64Array): string {
  const { smallest, largest } = radiusRange(heights ?? [0]);
  if (!(largest > smallest)) return "";
  return ` Its z varies by ${short(largest - smallest)}: unless that is under half a radius, it is three-dimensional.`;
}

/** Refuses more than a thin layer, and says so of one. */
export function layerNotices(heights: Float64Array, radii: Float64Array, path: string): string[] {
  const { smallest, largest } = radiusRange(heights);
  const [depth, { mean }] = [largest - smallest, radiusRange(radii)];
  if (!(depth < MOST_DEPTH * mean) && depth !== 0) {
    throw new InputError(
      `${path} is three-dimensional: z runs from ${short(smallest)} to ${short(largest)}. Hexcage takes a layer whose z ` +
        "varies by less than half a radius. If that column isn't z, name the columns with --columns.",
    );
  }
  return depth > 1e-9 * mean
    ? ["The disks form a layer whose z varies by less than half a radius. Only x and y count."]
    : [];
}
