import { fromDensity } from "../geometry/density.js";
import { COLOURS } from "../simulation/method-labels.js";
import type { Curve, Figure } from "../support/figure.js";
import { PUBLISHED_BY, type Published } from "./pressure-published.js";

interface State {
  packingFraction: number;
  pressure: number;
  pressureError: number | null;
  z: number;
  published: number | null;
}

/** Below this, equal disks are no crystal, and the limit of close packing says nothing. */
const CRYSTAL_FROM = 0.72;
/** Within these, the two limits are far off, and would flatten the loop. */
const MELTING = { from: 0.6, to: 0.74 };
/** Published points show this far beyond the measured ones. */
const MARGIN = 0.003;

/** The states are in order of density. */
export function figuresOf(states: State[], published: Published[], equalDisks: boolean, n: number): Figure[] {
  const [lowest, highest] = [states.at(0), states.at(-1)].map((state) => state?.packingFraction ?? 0);
  const references = published.filter(({ packingFraction: eta }) => eta > lowest - MARGIN && eta < highest + MARGIN);
  const closeUp = lowest >= MELTING.from && highest <= MELTING.to;
  const limit = (label: string, colour: number, some: State[], z: (eta: number, ideal: number) => number): Curve => ({
    label,
    colour,
    style: "dashed",
    points: some.map((state) => {
      const ideal = state.pressure / state.z;
      return { x: state.packingFraction, y: ideal * z(state.packingFraction, ideal) };
    }),
  });
  const measured = { label: "measured", colour: 0, style: "dots" } as const;
  const crystals = states.filter((state) => equalDisks && state.packingFraction >= CRYSTAL_FROM);
  const curves: Curve[] = [
    {
      label: PUBLISHED_BY,
      colour: 1,
      style: "rings",
      points: references.map((point) => ({ x: point.packingFraction, y: point.pressure })),
    },
    { ...measured, points: states.map((s) => ({ x: s.packingFraction, y: s.pressure, error: s.pressureError })) },
    // Z = 1 + η(1 + ⟨r⟩²/⟨r²⟩), and η⟨r⟩²/⟨r²⟩ = πN⟨r⟩²/V.
    limit("second virial", COLOURS.neutral, states, (eta, ideal) => 1 + eta + (Math.PI * ideal) / 4),
    limit("Z = 2/ε", 2, crystals, (_, ideal) => 2 / fromDensity("epsilon", ideal)),
  ];
  const x = { label: "packing fraction η" };
  const pressures = states.map((state) => state.pressure);
  const figures: Figure[] = [
    {
      name: "pressure",
      title: `Equation of state of ${n} disks`,
      x,
      y: { label: "βP(2σ)²", log: Math.max(...pressures) > 1000 * Math.min(...pressures) },
      curves: curves.filter(({ points, style }) =>
        style === "dashed" ? points.length > 1 && !closeUp : points.length > 0,
      ),
    },
  ];
  const points = states.flatMap(({ packingFraction: eta, pressure: value, pressureError: error, published }) =>
    published ? { x: eta, y: 100 * (value / published - 1), error: error && (100 * error) / published } : [],
  );
  if (points.length === 0) return figures;
  const zero = [points[0].x - 0.01, points[points.length - 1].x + 0.01].map((eta) => ({ x: eta, y: 0 }));
  const reach = Math.max(...points.map(({ y, error }) => Math.abs(y) + (error ?? 0)));
  return figures.concat({
    name: "pressure-published",
    title: "Beside the published values",
    x,
    y: { label: "difference (%)", span: [-reach, reach] },
    curves: [
      { ...measured, points },
      { label: PUBLISHED_BY, colour: 1, style: "dashed", points: zero },
    ],
  });
}
