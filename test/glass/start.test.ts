import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cutoffBonds, localOrder } from "../../src/geometry/bond-order.js";
import { InputError, minGap, packingFraction, phi6, Simulation } from "../../src/index.js";
import { settingsSchema } from "../../src/simulation/settings.js";
import { estimate, sum } from "../support/statistics.js";

const startOf = (options) => new Simulation({ seed: 1, ...options }).configuration();

function refusalOf(options): InputError {
  try {
    startOf(options);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error;
  }
  throw new Error("It was not refused.");
}

/** Over all pairs, by the nearest image. */
function directGap({ box, positions, radii }) {
  const nearest = (d) => d - box.lx * Math.round(d / box.lx);
  let gap = Infinity;
  for (let i = 0; i < radii.length; i++) {
    for (let j = 0; j < i; j++) {
      const [dx, dy] = [0, 1].map((axis) => nearest(positions[2 * i + axis] - positions[2 * j + axis]));
      gap = Math.min(gap, Math.hypot(dx, dy) - radii[i] - radii[j]);
    }
  }
  return gap;
}

describe("a disordered start", () => {
  test("takes 4096 disks to η = 0.82 with open cages and no crystal", () => {
    const simulation = new Simulation({ disks: 4096, mixture: "binary", packingFraction: 0.82, seed: 1 });
    const start = simulation.configuration();
    expect(packingFraction(start)).toBeCloseTo(0.82, 12);
    expect(minGap(start)).toBeGreaterThan(0.008);
    expect(Math.min(...simulation.freeAreas().areas)).toBeGreaterThan(1e-4);

    // Crystallites that point every way have a small φ6 too, so each disk's own order is tested as well.
    const orderedShare = (configuration) => {
      const { psi6 } = localOrder(4096, cutoffBonds(configuration));
      return configuration.radii.filter((_, i) => Math.hypot(psi6[2 * i], psi6[2 * i + 1]) > 0.9).length / 4096;
    };
    expect(phi6(start)).toBeLessThan(0.1);
    expect(orderedShare(start)).toBeLessThan(0.25);
    expect(orderedShare(startOf({ disks: 4096, packingFraction: 0.82 }))).toBeGreaterThan(0.5);
  });

  test("has the disks, the density and the square box that were asked for, and no overlap", () => {
    const sizes = fc.oneof(
      fc.constant({}),
      fc.record({
        sizeRatio: fc.double({ min: 1, max: 5, noNaN: true }),
        fraction: fc.double({ min: 0, max: 1, noNaN: true }),
      }),
      fc.record({ polydispersity: fc.double({ min: 0, max: 0.38, noNaN: true }) }),
    );
    const percent = fc.integer({ min: 1, max: 75 });
    fc.assert(
      fc.property(fc.integer({ min: 30, max: 200 }), sizes, percent, fc.nat(), (disks, mixture, covered, seed) => {
        const start = startOf({ disks, ...mixture, packingFraction: covered / 100, seed });
        expect(start.radii).toHaveLength(disks);
        expect(sum(start.radii) / disks).toBeCloseTo(1, 12);
        expect(Math.max(...start.radii) / Math.min(...start.radii)).toBeLessThan(5 + 1e-12);
        expect(packingFraction(start)).toBeCloseTo(covered / 100, 12);
        expect(start.box).toEqual({ lx: start.box.ly, ly: start.box.lx, tilt: 0 });
        expect(directGap(start)).toBeGreaterThan(0);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test.each([1, 2, 3, 7])("works for N = %i", (disks) => {
    for (const mixture of ["equal", "binary", "continuous"])
      expect(minGap(startOf({ disks, mixture, packingFraction: 0.4 }))).toBeGreaterThan(0);
  });

  test("has the mixture's sizes", () => {
    const { radii } = startOf({ disks: 200, sizeRatio: 2, fraction: 0.25 });
    expect(radii.filter((radius) => radius === 1.6)).toHaveLength(50);
    expect(radii.filter((radius) => radius === 0.8)).toHaveLength(150);
    const { error } = estimate(startOf({ disks: 200, polydispersity: 0.3 }).radii);
    expect(error * Math.sqrt(199)).toBeCloseTo(0.3, 12);
  });

  test("is fixed by the seed alone", () => {
    const glass = { disks: 100, mixture: "binary", packingFraction: 0.8 };
    expect(startOf({ ...glass, method: "rfmc", step: 0.4, onProgress() {} })).toEqual(startOf(glass));
    expect(startOf({ ...glass, seed: 2 }).positions).not.toEqual(startOf(glass).positions);
  });

  test("says where it jams, reports its progress, and can be had a little below", () => {
    const glass = { disks: 256, mixture: "binary" };
    const shares = new Map<string, number[]>();
    const onProgress = (task, share) => shares.get(task)?.push(share) ?? shares.set(task, [share]);
    const { message, setting } = refusalOf({ ...glass, packingFraction: 0.89, onProgress });
    expect(setting).toBe("density");
    const jam = Number(/jammed at a packing fraction of ([\d.]+), short of 0.89/.exec(message)?.[1]);
    // A quench of this mixture jams near 0.842 (O'Hern et al., Phys. Rev. E 68, 011306).
    expect(jam).toBeGreaterThan(0.835);
    expect(jam).toBeLessThan(0.86);
    expect(directGap(startOf({ ...glass, packingFraction: jam - 0.005 }))).toBeGreaterThan(0);
    for (const task of ["Compressing", "Annealing"]) {
      const seen = shares.get(task) ?? [];
      expect(new Set(seen).size).toBeGreaterThan(3);
      expect(seen).toEqual(seen.toSorted((a, b) => a - b).filter((share) => share >= 0 && share <= 1));
    }
  });
});

describe("the settings of a start", () => {
  test.each([
    [{}, { lattice: "142x164", box: "fit" }],
    [{ disks: 9 }, { disks: 9, mixture: "equal" }],
    [{ mixture: "binary" }, { disks: 4096, mixture: "binary", sizeRatio: 1.4, fraction: 0.5 }],
    [{ sizeRatio: 2 }, { disks: 4096, mixture: "binary", sizeRatio: 2, fraction: 0.5 }],
    [{ polydispersity: 0 }, { disks: 4096, mixture: "continuous", polydispersity: 0 }],
  ])("%j are completed, once and for all", (given, completed) => {
    const settings = settingsSchema.parse(given);
    const { step, method, sampler, seed } = settings;
    expect(settings).toEqual({ ...completed, step, method, sampler, seed });
    expect(settingsSchema.parse(settings)).toEqual(settings);
  });

  test.each([
    [{ disks: 100, lattice: "10x10" }, "lattice"],
    [{ mixture: "binary", box: "fit" }, "box"],
    [{ sizeRatio: 2, polydispersity: 0.1 }, "polydispersity"],
    [{ mixture: "continuous", sizeRatio: 2 }, "sizeRatio"],
    [{ mixture: "equal", fraction: 0.3 }, "fraction"],
    [{ sizeRatio: 5.1 }, "sizeRatio"],
    [{ polydispersity: 0.4 }, "polydispersity"],
    [{ disks: 0 }, "disks"],
    [{ disks: 10.5 }, "disks"],
    [{ mixture: "ternary" }, "mixture"],
  ])("%j are refused by name", (given, setting) => {
    expect(refusalOf(given).setting).toBe(setting);
  });
});

test("a power law has the spread that is asked for, with r⁻² in equal steps", () => {
  const property = fc.property(fc.integer({ min: 2, max: 200 }), fc.integer({ min: 1, max: 38 }), (disks, percent) => {
    const { radii } = startOf({ disks, mixture: "power", polydispersity: percent / 100, packingFraction: 0.1 });
    expect(sum(radii) / disks).toBeCloseTo(1, 12);
    expect(Math.sqrt(sum(radii.map((radius) => (radius - 1) ** 2)) / disks)).toBeCloseTo(percent / 100, 12);
    const inverse = radii.map((radius) => radius ** -2).sort();
    const step = (inverse[disks - 1] - inverse[0]) / (disks - 1);
    for (const [k, value] of inverse.entries()) expect(value).toBeCloseTo(inverse[0] + k * step, 12);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
  // On [q, 1] the law has the mean 2q/(1 + q) and ⟨r²⟩ = 2 ln q/(1 − 1/q²), so q = 0.45 is a spread of 0.23.
  const { radii } = startOf({ disks: 2000, mixture: "power", packingFraction: 0.1 });
  expect(Math.min(...radii) / Math.max(...radii)).toBeCloseTo(0.45, 1.7);
});
