import { Chart, type Plugin } from "chart.js";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { RACE_LANES } from "../../protocol/lane.js";
import type { ActiveMethod } from "../../simulation/auto.js";
import { COLOURS, METHOD_NAMES } from "../../simulation/method-labels.js";
import { toCsv } from "../../support/csv.js";
import { PALETTE } from "../../support/figure.js";
import { duration } from "../../support/numbers.js";
import { ChartCard } from "../charts/card.js";
import { chartFontSize, scaleOf } from "../charts/setup.js";
import { theme, themeColour } from "../theme.js";
import type { Estimate } from "./speed-up.js";

type Bars = Chart<"bar", number[]>;

const AXIS = "CPU time (ms)";

/** Each bar's value at its end, since the shortest may be too short to see. */
const values: Plugin<"bar"> = {
  id: "values",
  afterDatasetDraw({ ctx, data }, { meta }) {
    ctx.save();
    ctx.font = `600 ${chartFontSize.value}px ${Chart.defaults.font.family}`;
    ctx.fillStyle = themeColour("text");
    ctx.textBaseline = "middle";
    meta.data.forEach(({ x, y }, k) => {
      const value = data.datasets[0].data[k];
      if (typeof value === "number" && value > 0) ctx.fillText(duration(value / 1000), x + 6, y);
    });
    ctx.restore();
  },
};

function makeBars(canvas: HTMLCanvasElement): Bars {
  const size = chartFontSize.value;
  const backgroundColor = RACE_LANES.map((method) => PALETTE[COLOURS[method]]);
  return new Chart(canvas, {
    type: "bar",
    data: {
      labels: RACE_LANES.map((method) => METHOD_NAMES[method]),
      datasets: [{ data: [], backgroundColor, minBarLength: 1 }],
    },
    options: {
      indexAxis: "y",
      animation: false,
      maintainAspectRatio: false,
      events: [],
      layout: { padding: { right: 4 * size } },
      scales: {
        x: scaleOf({ label: AXIS, span: [0, 0] }, size),
        y: { ticks: { color: themeColour("text"), font: { size } }, grid: { display: false } },
      },
      plugins: { legend: { display: false } },
    },
    plugins: [values],
  });
}

/** The CPU time per 1000 accepted moves of each method, as bars in true proportion. */
export function Costs({ costs }: { costs: Record<ActiveMethod, Estimate | undefined> }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Bars | undefined>(undefined);
  const milliseconds = RACE_LANES.map((method) => (costs[method] ? 1000 * costs[method].value : null));
  useEffect(() => {
    const made = makeBars(canvas.current as HTMLCanvasElement);
    chart.current = made;
    return () => made.destroy();
  }, [theme.value, chartFontSize.value]);
  useEffect(() => {
    if (!chart.current) return;
    chart.current.data.datasets[0].data = milliseconds.map((value) => value ?? Number.NaN);
    chart.current.update();
  }, [theme.value, chartFontSize.value, ...milliseconds]);

  const csv = (): string =>
    toCsv(
      RACE_LANES.map((method, k) => ({
        method: METHOD_NAMES[method],
        [`${AXIS} per 1000 accepted moves`]: milliseconds[k],
      })),
    );
  return <ChartCard name="race-cost" title="CPU time per 1000 moves" canvas={canvas} csv={csv} />;
}
