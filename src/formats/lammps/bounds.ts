// A dump has the bounds of the rectangle around the box, which is wider than it by |xy|. Going between bounds and sides
// in float64 would lose the last bits, so both ways add the printed digits.
import type { Box } from "../../geometry/box.js";
import { numberIn, printed } from "../text/numbers.js";

/** A printed number as a whole number of units of its last digit, and how many decimals that is. */
function digitsOf(text: string): { units: bigint; decimals: number } {
  if (numberIn(text) === 0) return { units: 0n, decimals: 0 };
  const [mantissa, exponent = "0"] = text.split(/[ed]/i);
  const [whole, fraction = ""] = mantissa.split(/[.,]/);
  return { units: BigInt(whole + fraction), decimals: fraction.length - Number(exponent) };
}

/** The exact sum of finite printed numbers, less those that are `subtracted`. */
export function decimalSum(added: readonly string[], subtracted: readonly string[] = []): string {
  const terms = [...added, ...subtracted].map(digitsOf);
  const finest = Math.max(1, ...terms.map(({ decimals }) => decimals));
  const sum = terms.reduce(
    (total, { units, decimals }, k) => total + (k < added.length ? units : -units) * 10n ** BigInt(finest - decimals),
    0n,
  );
  const digits = String(sum < 0n ? -sum : sum).padStart(finest + 1, "0");
  return `${sum < 0n ? "-" : ""}${digits.slice(0, -finest)}.${digits.slice(-finest)}`;
}

/** The rows of x and y: the low bound, the high one, and the tilt. */
export function boundsOf(box: Box, origin: readonly [number, number]): string[][] {
  const [x, y, lx, ly, xy] = [...origin, box.lx, box.ly, box.tilt].map(printed);
  const [leftward, rightward] = box.tilt < 0 ? [xy, "0"] : ["0", xy];
  return [
    [decimalSum([x, leftward]), decimalSum([x, lx, rightward]), xy],
    [y, decimalSum([y, ly]), "0.0"],
  ];
}

/** The sides, and the x of the corner. */
export function withinBounds([[left, right, xy = "0"], [bottom, top]]: string[][]): Record<"lx" | "ly" | "x", number> {
  return {
    lx: Number(decimalSum([right], [left, xy.replace(/^-/, "")])),
    ly: Number(decimalSum([top], [bottom])),
    x: Number(decimalSum([left], xy.startsWith("-") ? [xy] : [])),
  };
}
