import { expect, test } from "vitest";
import { withChoices } from "../../src/studies/choices.js";
import { hexcage } from "../support/cli.js";
import { estimateIn, relaxed } from "../support/relax.js";
import { zLimit, zScore } from "../support/statistics.js";

const LIMIT = zLimit(2);

test("without the drift, the MSD of a small solid levels off", () => {
  const { rows } = relaxed({ lattice: "8x10", density: [1], sweeps: 1e4, samples: 64 });
  const growth = (name) =>
    zScore(
      ...[1e4, 1e3].map((time) =>
        estimateIn(
          rows.find(({ sweeps }) => sweeps === time),
          name,
        ),
      ),
    );
  expect(Math.abs(growth("msdNoDrift"))).toBeLessThan(LIMIT);
  expect(growth("msd")).toBeGreaterThan(LIMIT);
});

test("the real part of ψ6 decays from 1 to 0, where the modulus keeps its floor", () => {
  const { rows } = relaxed({ lattice: "8x10", density: [0.7], sweeps: 2000, samples: 32 });
  expect(rows[0].phi6Real).toBeGreaterThan(0.98);
  expect(Math.abs(zScore(estimateIn(rows.at(-1), "phi6Real"), 0))).toBeLessThan(LIMIT);
  expect(zScore(estimateIn(rows.at(-1), "phi6"), 0)).toBeGreaterThan(LIMIT);
});

test("those two lead the table and the figures, but the real part only from a lattice", async () => {
  const leaders = (start) => {
    const { rows, figures } = relaxed({ ...start, density: [0.7], sweeps: 1, samples: 1 });
    return [Object.keys(rows[0])[5], ...figures.slice(0, 2).map(({ name }) => name)];
  };
  expect(leaders({ lattice: "6x6" })).toEqual(["phi6Real", "relax-phi6-real", "relax-msd"]);
  expect(leaders({ disks: 36 })).toEqual(["msdNoDrift", "relax-msd", "relax-phi6"]);

  const runs = ["--lattice 6x6", "--disks 36 --density 0.7"].map((start) => hexcage(`run ${start} --sweeps 1`));
  const [lattice, disordered] = (await Promise.all(runs)).map(({ stdout }) => stdout);
  expect(lattice).toMatch(/^φ6 +[\d.]+ along the lattice;.*\nMSD +[\d.]+ radii² without drift;/m);
  expect(disordered).toMatch(/^φ6 +[\d.]+\nMSD +[\d.]+ radii² without drift;/m);
});

test("a study in Brownian time says how near the limit of short steps it is", () => {
  const said = (step) =>
    relaxed({ lattice: "6x6", density: [1.1], time: "brownian", sweeps: 2e4, samples: 2, ...step }).statements.join(
      " ",
    );
  expect(said({})).toMatch(/up to [23].*% of its trials rejected, so the curves are within/);
  expect(said({ step: 0.15 })).toMatch(/NOT those of Brownian motion/);
});

test("the step is chosen only for Brownian time, and only if it can be", () => {
  const stepOf = (given) => withChoices("relax", { lattice: "6x6", density: [0.9, 1.1], ...given }).step;
  expect([{}, { time: "brownian" }, { time: "brownian", step: 0.15 }].map(stepOf)).toEqual([0.15, 0.0017, 0.15]);
  expect(() => withChoices("relax", { epsilon: [1e-6], time: "brownian" })).toThrow(/too narrow for Brownian time/);
});
