// Sweeps per CPU second, through the run's changes. The times come with the samples, so every page has them all.
import { type ActiveMethod, METHODS } from "../../engines/index.js";
import type { Sample } from "../../runs/columns.js";
import { COLOURS, METHOD_NAMES } from "../../simulation/method-labels.js";
import type { Figure } from "../../support/figure.js";

/** The CPU clock ticks every few milliseconds. */
const SECONDS_A_POINT = 0.25;
/** The chart shows the latest so many seconds, or so many points if those reach further back. */
const SHOWN = { seconds: 40, points: 12 };

type Marks = NonNullable<Figure["marks"]>;
type Speed = { x: number; y: number; method: ActiveMethod };

/** Moves the marks from the sweeps to the CPU's time too. No point spans one. */
function speedsOf(samples: readonly Sample[], changes: Marks): { points: Speed[]; marks: Marks } {
  const [points, marks]: [Speed[], Marks[number][]] = [[], []];
  let [now, sweeps, seconds] = [0, 0, 0];
  for (const { timed, sweeps: time } of samples) {
    const made = changes.slice(marks.length).filter(({ x }) => x < time);
    if (made.length > 0) [sweeps, seconds] = [0, 0];
    marks.push(...made.map(({ label }) => ({ x: now, label })));
    if (!timed) continue;
    sweeps += timed.sweeps;
    seconds += timed.seconds;
    if (seconds < SECONDS_A_POINT) continue;
    now += seconds;
    points.push({ x: now, y: sweeps / seconds, method: timed.method });
    [sweeps, seconds] = [0, 0];
  }
  return { points, marks: [...marks, ...changes.slice(marks.length).map(({ label }) => ({ x: now, label }))] };
}

export function speedFigure(samples: readonly Sample[], changes: Marks): Figure {
  const { points: all, marks } = speedsOf(samples, changes);
  const latest = all.at(-1);
  const points = all.filter(({ x }, k) => x > Number(latest?.x) - SHOWN.seconds || k >= all.length - SHOWN.points);
  const curves = METHODS.filter((method) => method !== "auto").map((method) => ({
    label: METHOD_NAMES[method],
    colour: COLOURS[method],
    points: points.map(({ x, y, method: used }) => ({ x, y: used === method ? y : null })),
  }));
  const decade = 10 ** Math.floor(Math.log10(latest?.y || 1));
  return {
    name: "speed",
    title: "Sweeps per CPU second",
    x: { label: "CPU time (s)" },
    // A whole decade at least, so that noise looks as small as it is.
    y: { label: "sweeps / s", log: true, span: [decade, 10 * decade] },
    curves: curves.filter((curve) => curve.points.some(({ y }) => y !== null)),
    marks: marks.filter(({ x }) => points.length === all.length || x >= points[0].x),
  };
}
