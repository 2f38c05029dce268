// g at contact, against the pressure that event chains measure by another way.
import { expect, test } from "vitest";
import { meanContacts } from "../../src/analysis/structure/contact.js";
import { pairFigure } from "../../src/analysis/structure/figures.js";
import { nearContact } from "../../src/analysis/structure/near-contact.js";
import { fieldOf } from "../../src/formats/field.js";
import { wrapped } from "../../src/geometry/box.js";
import { withoutDisks } from "../../src/geometry/configuration.js";
import { packingFraction, pairCorrelation, Simulation } from "../../src/index.js";
import { range } from "../../src/support/lists.js";
import { estimate, seededRandom, sum, zLimit, zScore } from "../support/statistics.js";

function sampled(options, count = 40) {
  const simulation = new Simulation({ method: "chains", seed: 1, ...options });
  simulation.advance(300);
  const before = { ...simulation.chains };
  const frames = range(count).map(() => {
    simulation.advance(25);
    return { configuration: simulation.configuration() };
  });
  const { virial, flown } = simulation.chains;
  return { frames, z: 1 + (virial - before.virial) / (flown - before.flown) };
}

function expectMean(values: number[], wanted: number, planted: number) {
  expect(Math.abs(zScore(estimate(values), wanted))).toBeLessThan(zLimit(10));
  expect(Math.abs(zScore(estimate(values), planted * wanted))).toBeGreaterThan(zLimit(10));
}

test.each([{ packingFraction: 0.3 }, { packingFraction: 0.655 }, { epsilon: 1e-2 }, { epsilon: 1e-6 }])(
  "at %j, Z = 1 + 2ηg at contact, and the curve leads there",
  (density) => {
    const { frames, z } = sampled({ lattice: "14x16", ...density });
    const [{ configuration }] = frames;
    const wanted = (z - 1) / (2 * packingFraction(configuration));
    expectMean(
      frames.map((frame) => meanContacts([frame]).value),
      wanted,
      1.1,
    );
    const contact = meanContacts(frames);
    expect(contact.z / (1 + 2 * packingFraction(configuration) * contact.value)).toBeCloseTo(1, 12);
    expect(Math.abs(contact.g[0] / wanted - 1)).toBeLessThan(zLimit(4) / Math.sqrt(contact.pairs[0]));
    const { points } = pairFigure(pairCorrelation(configuration), "radii", contact).curves[0];
    expect(points).toContainEqual({ x: 2, y: contact.value });
    expect(points.map(({ x }) => x)).toEqual(points.map(({ x }) => x).sort((a, b) => a - b));
  },
);

test("near close packing the fine bins hold the six neighbours, in the window's curve too", () => {
  const [{ configuration }] = sampled({ lattice: "14x16", epsilon: 1e-6 }, 1).frames;
  const near = nearContact(configuration);
  const shells = near.g.map((g, bin) => g * ((1 + near.edges[bin + 1]) ** 2 - (1 + near.edges[bin]) ** 2));
  expect(4 * packingFraction(configuration) * sum(shells)).toBeCloseTo(6, 6);
  const { y, curves } = pairFigure(pairCorrelation(configuration), "radii", near);
  expect(y.log).toBe(true);
  expect(Math.max(...curves[0].points.map((point) => point.y))).toBeGreaterThan(5e5);
});

test("the partials of a mixture give its pressure, and large disks touch more often", () => {
  const { frames, z } = sampled({ disks: 200, mixture: "binary", packingFraction: 0.68 });
  const typed = frames.map(({ configuration }) => ({
    configuration,
    types: {
      names: ["small", "large"],
      ofDisks: Uint32Array.from(configuration.radii, (radius) => Number(radius > 1)),
    },
  }));
  const { box, radii } = frames[0].configuration;
  const byPartials = ({ partials }) =>
    1 +
    (Math.PI / 2) *
      (radii.length / (box.lx * box.ly)) *
      sum(partials.map(({ types: [a, b], distance, value }) => (a === b ? 0.25 : 0.5) * distance ** 2 * value));
  expectMean(
    typed.map((frame) => byPartials(meanContacts([frame]))),
    z,
    1.1,
  );
  const contacts = meanContacts(typed);
  expect(byPartials(contacts)).toBeCloseTo(contacts.z, 9);
  expect(contacts.partials[2].value).toBeGreaterThan(contacts.partials[0].value);
  expect(pairFigure(pairCorrelation(frames[0].configuration), "radii", contacts).title).toMatch(/in bins of/);
});

test("a round field of view has the contact value of the whole", () => {
  const { frames, z } = sampled({ lattice: "20x24", packingFraction: 0.6 }, 30);
  const seen = frames.map(({ configuration }) => {
    const positions = wrapped(configuration.positions, configuration.box);
    const hidden = range(480).filter((i) => Math.hypot(positions[2 * i] - 24, positions[2 * i + 1] - 24) > 23);
    return withoutDisks({ ...configuration, positions }, hidden);
  });
  const { box, area } = fieldOf(seen);
  const values = seen.map((disks) => meanContacts([{ configuration: { ...disks, box, area, open: true } }]).value);
  expectMean(values, (z - 1) / 1.2, 1.1);
});

test("overlaps, a lattice and too small a radius have no contact value", () => {
  const [{ configuration }] = sampled({ lattice: "20x24", packingFraction: 0.655 }, 1).frames;
  const random = seededRandom(1);
  const cases = [
    [{ ...configuration, positions: configuration.positions.map((value) => value + 0.1 * random()) }, /overlap/],
    [{ ...configuration, radii: configuration.radii.map(() => 0.95) }, /wrong radius/],
    [new Simulation({ lattice: "10x12", epsilon: 0.01 }).configuration(), /perfect lattice/],
    [new Simulation({ lattice: "10x12", density: 0.01 }).configuration(), /too few/],
  ] as const;
  for (const [disks, cause] of cases)
    expect(meanContacts([{ configuration: disks }])).toMatchObject({
      value: null,
      z: null,
      reason: expect.stringMatching(cause),
    });
});
