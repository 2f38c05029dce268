import { expect, test } from "vitest";
import { Simulation } from "../../src/index.js";
import { BUFFER_LENGTH } from "../../src/wasm/kernel.js";
import { randomStream, STREAMS } from "../../src/wasm/random.js";
import { splitMix64, xoshiro256, xoshiroJump } from "../support/oracles.js";

const SEEDS = [0, 1, 2 ** 32, Number.MAX_SAFE_INTEGER];
const jump = xoshiroJump();

function stateOf(seed, stream) {
  return stream === 0 ? splitMix64(BigInt(seed)) : jump(stateOf(seed, stream - 1));
}

test("the oracles give the known first outputs", () => {
  expect(splitMix64(0n)[0]).toBe(0xe220a8397b1dcdafn);
  const state = [1n, 2n, 3n, 4n];
  expect([xoshiro256(state), xoshiro256(state)]).toEqual([41943041n, 58720359n]);
});

test.each(Object.entries(STREAMS))("the stream %s is xoshiro256++ after %d jumps of 2¹²⁸", (name, stream) => {
  for (const seed of SEEDS) {
    const state = stateOf(seed, stream);
    const length = 2 * BUFFER_LENGTH + 3;
    const expected = Array.from({ length }, () => Number(xoshiro256(state) >> 11n) / 2 ** 53);
    expect(Array.from({ length }, randomStream(seed, name))).toEqual(expected);
  }
});

test.each(SEEDS)("a run of seed %d starts on two streams that nothing else uses", (seed) => {
  const { generators } = new Simulation({ lattice: "4x4", seed }).save();
  expect([...generators]).toEqual([...stateOf(seed, STREAMS.trajectory), ...stateOf(seed, STREAMS.trajectory + 1)]);
  const taken = [...Object.values(STREAMS), STREAMS.trajectory + 1];
  expect(new Set(taken).size).toBe(taken.length);
});
