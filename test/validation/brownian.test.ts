import { expect, test } from "vitest";
import { estimateIn, relaxed } from "../support/relax.js";
import { zLimit } from "../support/statistics.js";

const LIMIT = zLimit(3);

// The times are those at which the disks first feel their cages, where the step matters most.
test.each([
  { lattice: "40x46", density: [1.1] },
  { lattice: "40x46", density: [0.6] },
  { disks: 1840, mixture: "power", packingFraction: [0.78], equilibrate: 300 },
])(
  "in Brownian time %j is within a twentieth of the limit of short steps, and at 20 times the step it isn't",
  (start) => {
    const [common, sweeps] = [{ ...start, time: "brownian", samples: 16 }, 1500];
    const usual = relaxed({ ...common, sweeps });
    const [shorter, longer] = [1 / 3, 20].map((factor) =>
      relaxed({ ...common, step: factor * usual.settings.step, sweeps: sweeps / factor ** 2, seed: 2 }),
    );
    // The lag is in proportion to the step, so a third of the step has a third of it.
    const excess = ({ rows }) => {
      const [{ mean, error }, limit] = [rows, shorter.rows].map((some) => estimateIn(some.at(-1), "msdNoDrift"));
      return (Math.abs(mean - limit.mean) - (2 / 3) * 0.05 * limit.mean) / Math.hypot(error, limit.error);
    };
    expect(excess(usual)).toBeLessThan(LIMIT);
    expect(excess(longer)).toBeGreaterThan(LIMIT);
  },
);
