import { Chart, type ChartConfiguration, type Plugin } from "chart.js";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { RACE_LANES, type RaceLane } from "../../protocol/lane.js";
import { COLOURS, METHOD_NAMES } from "../../simulation/method-labels.js";
import { toCsv } from "../../support/csv.js";
import { PALETTE } from "../../support/figure.js";
import { duration } from "../../support/numbers.js";
import { ChartCard } from "../charts/card.js";
import { type ChartLook, PRINT_LOOK, useScreenLook } from "../charts/look.js";
import { printChart } from "../charts/print.js";
import { scaleOf } from "../charts/setup.js";
import { FONT_FAMILY } from "../theme.js";
import type { CostEstimate } from "./speed-up.js";

type Bars = Chart<"bar", number[]>;

const TITLE = "CPU time per 1000 moves";
const AXIS = "CPU time (ms)";

/** Each bar's value at its end, since the shortest may be too short to see. */
const valuesPlugin = (look: ChartLook): Plugin<"bar"> => ({
  id: "values",
  afterDatasetDraw({ ctx, data }, { meta }) {
    ctx.save();
    ctx.font = `600 ${look.fontSize}px ${FONT_FAMILY}`;
    ctx.fillStyle = look.text;
    ctx.textBaseline = "middle";
    meta.data.forEach(({ x, y }, k) => {
      const value = data.datasets[0].data[k];
      if (typeof value === "number" && value > 0) ctx.fillText(duration(value / 1000), x + 6, y);
    });
    ctx.restore();
  },
});

function barsOf(data: number[], look: ChartLook): ChartConfiguration<"bar", number[]> {
  const size = look.fontSize;
  const backgroundColor = RACE_LANES.map((method) => PALETTE[COLOURS[method]]);
  return {
    type: "bar",
    data: {
      labels: RACE_LANES.map((method) => METHOD_NAMES[method]),
      datasets: [{ data, backgroundColor, minBarLength: 1, maxBarThickness: 4 * size }],
    },
    options: {
      indexAxis: "y",
      animation: false,
      maintainAspectRatio: false,
      events: [],
      layout: { padding: { right: 4 * size } },
      scales: {
        x: scaleOf({ label: AXIS, span: [0, 0] }, look),
        y: { ticks: { color: look.text, font: { size } }, grid: { display: false }, border: { color: look.line } },
      },
      plugins: { legend: { display: false } },
    },
    plugins: [valuesPlugin(look)],
  };
}

/** The CPU time per 1000 accepted moves of each method, as bars in true proportion. */
export function Costs({ costs }: { costs: Record<RaceLane, CostEstimate | undefined> }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Bars | undefined>(undefined);
  const milliseconds = RACE_LANES.map((method) => (costs[method] ? 1000 * costs[method].value : null));
  const lengths = milliseconds.map((value) => value ?? Number.NaN);
  const look = useScreenLook();
  useEffect(() => {
    const made = new Chart(canvas.current as HTMLCanvasElement, barsOf([], look));
    chart.current = made;
    return () => made.destroy();
  }, [look]);
  useEffect(() => {
    if (!chart.current) return;
    chart.current.data.datasets[0].data = lengths;
    chart.current.update();
  }, [look, ...milliseconds]);

  const csv = (): string =>
    toCsv(
      RACE_LANES.map((method, k) => ({
        method: METHOD_NAMES[method],
        [`${AXIS} per 1000 accepted moves`]: milliseconds[k],
      })),
    );
  const print = (): HTMLCanvasElement => printChart(TITLE, barsOf(lengths, PRINT_LOOK));
  return <ChartCard name="race-cost" title={TITLE} canvas={canvas} print={print} csv={csv} />;
}
