import fc from "fast-check";
import { expect, test } from "vitest";
import { fromFractions, toFractions } from "../../src/geometry/fractions.js";
import { decode, encode } from "../../src/support/wire.js";

test("a message with typed arrays survives the wire", () => {
  const message = fc.record({
    text: fc.string({ unit: "grapheme" }),
    bytes: fc.uint8Array(),
    nested: fc.array(fc.oneof(fc.uint32Array(), fc.float32Array(), fc.float64Array(), fc.constant(null))),
  });
  fc.assert(
    fc.property(message, (sent) => {
      expect(decode(encode(sent).buffer)).toEqual({ ...sent });
    }),
    { seed: 1 },
  );
});

test("box fractions hold any image of a point to 2⁻³² of the box", () => {
  const box = { lx: 300, ly: 200, tilt: -70 };
  const share = fc.double({ min: 0.001, max: 0.999, noNaN: true });
  const turns = fc.integer({ min: -2, max: 2 });
  fc.assert(
    fc.property(share, share, turns, turns, (u, v, across, up) => {
      const at = (a: number, b: number) => Float64Array.of(a * box.lx + b * box.tilt, b * box.ly);
      const [x, y] = fromFractions(toFractions({ box, positions: at(u + across, v + up) }), box);
      expect(Math.hypot(x - at(u, v)[0], y - at(u, v)[1])).toBeLessThan(300 * 2 ** -32);
    }),
    { seed: 2 },
  );
});
