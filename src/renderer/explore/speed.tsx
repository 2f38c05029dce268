// Sweeps per CPU second, measured as the run goes and through its changes.
import { effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import { type ActiveMethod, METHODS } from "../../engines/index.js";
import type { Status } from "../../protocol/lane.js";
import { COLOURS, METHOD_NAMES } from "../../simulation/method-labels.js";
import type { Figure } from "../../support/figure.js";
import { Plot } from "../charts/plot.js";
import { labelOf } from "./change-label.js";
import { lane } from "./state.js";

/** The CPU clock ticks every few milliseconds. */
const SECONDS_A_POINT = 0.25;
const MOST_POINTS = 160;

interface History {
  points: readonly { x: number; y: number; method: ActiveMethod }[];
  marks: NonNullable<Figure["marks"]>;
}

const history = signal<History>({ points: [], marks: [] });
/** The reading that the next point is measured from. */
let last: { start?: string; run: string; changes: number; status: Status } | undefined;

effect(() => {
  const [system, status] = [lane.system.value, lane.status.value];
  if (!system || !status) return;
  const { start, changes = [] } = system.history ?? {};
  const { points, marks } = history.peek();
  const now = points.at(-1)?.x ?? 0;
  if (!last || last.start !== start) history.value = { points: [], marks: [] };
  else if (last.run !== system.run) {
    const label = changes.slice(last.changes).map(labelOf).join(", ");
    history.value = { points, marks: [...marks, { x: now, label }] };
  } else {
    const seconds = status.kernelSeconds - last.status.kernelSeconds;
    if (seconds < SECONDS_A_POINT) return;
    const point = { x: now + seconds, y: (status.sweeps - last.status.sweeps) / seconds, method: status.method };
    const kept = [...points.slice(1 - MOST_POINTS), point];
    history.value = { points: kept, marks: marks.filter(({ x }) => x >= kept[0].x) };
  }
  last = { start, run: system.run, changes: changes.length, status };
});

export function SpeedChart(): JSX.Element {
  const { points, marks } = history.value;
  const latest = points.at(-1)?.y;
  const curves = METHODS.filter((method) => method !== "auto").map((method) => ({
    label: METHOD_NAMES[method],
    colour: COLOURS[method],
    points: points.map(({ x, y, method: used }) => ({ x, y: used === method ? y : null })),
  }));
  const decade = 10 ** Math.floor(Math.log10(latest || 1));
  const figure: Figure = {
    name: "speed",
    title: "Sweeps per CPU second",
    x: { label: "CPU time (s)" },
    // A whole decade at least, so that noise looks as small as it is.
    y: { label: "sweeps / s", log: true, span: [decade, 10 * decade] },
    curves: curves.filter((curve) => curve.points.some(({ y }) => y !== null)),
    marks,
  };
  return <Plot figure={figure} />;
}
