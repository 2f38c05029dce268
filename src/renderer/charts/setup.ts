// From a figure to what Chart.js draws.
import { signal } from "@preact/signals";
import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartDataset,
  type ChartOptions,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  type Plugin,
  PointElement,
  type Scale,
  Tooltip,
} from "chart.js";
import zoom from "chartjs-plugin-zoom";
import { type Axis, type Curve, colourOf, type Figure, type Point } from "../../support/figure.js";
import { tickText, typeset } from "../../support/numbers.js";
import { themeColour } from "../theme.js";

/** An opaque ground, so that a saved chart reads on any page. */
const ground: Plugin = {
  id: "ground",
  beforeDraw({ ctx, width, height }) {
    ctx.save();
    ctx.fillStyle = themeColour("panel");
    ctx.fillRect(0, 0, width, height);
    ctx.restore();
  },
};

/** Bars on dots, and a band around a line. */
const errors: Plugin = {
  id: "errors",
  beforeDatasetDraw({ ctx, data, scales: { x, y }, chartArea: area }, { index }) {
    const dataset = data.datasets[index] as ChartDataset<"line", Point[]>;
    const ranges = dataset.data.flatMap((point) => {
      if (point.y === null || !point.error) return [];
      const [low, high] = [point.y - point.error, point.y + point.error];
      const bottom = low <= 0 && y.type === "logarithmic" ? area.bottom : y.getPixelForValue(low);
      return [{ at: x.getPixelForValue(point.x), bottom, top: y.getPixelForValue(high) }];
    });
    ctx.save();
    ctx.beginPath();
    ctx.rect(area.left, area.top, area.width, area.height);
    ctx.clip();
    ctx.beginPath();
    ctx.strokeStyle = ctx.fillStyle = dataset.borderColor as string;
    if (dataset.showLine) {
      for (const { at, top } of ranges) ctx.lineTo(at, top);
      for (const { at, bottom } of ranges.toReversed()) ctx.lineTo(at, bottom);
      ctx.globalAlpha = 0.2;
      ctx.fill();
    } else {
      for (const { at, top, bottom } of ranges) {
        ctx.moveTo(at, top);
        ctx.lineTo(at, bottom);
      }
      ctx.stroke();
    }
    ctx.restore();
  },
};

Chart.register(BarController, BarElement, CategoryScale, LineController, LineElement, PointElement);
Chart.register(LinearScale, LogarithmicScale, Legend, Tooltip, zoom, ground, errors);
Chart.defaults.font.family = "Inter, system-ui, sans-serif";

export function datasetOf(curve: Curve, { x, y }: Figure): ChartDataset<"line", Point[]> {
  const { label, points, style = "line" } = curve;
  const symbols = style === "dots" || style === "rings";
  return {
    label,
    data: points
      .filter((point) => !x.log || point.x > 0)
      .map((point) => (y.log && point.y !== null && point.y <= 0 ? { ...point, y: null } : point)),
    borderColor: colourOf(curve),
    backgroundColor: style === "rings" ? themeColour("panel") : colourOf(curve),
    showLine: !symbols,
    borderWidth: symbols ? 1.5 : style === "band" ? 1 : 2,
    borderDash: style === "dashed" ? [6, 5] : [],
    pointRadius: symbols ? (points.length > 200 ? 1 : 3.5) : 0,
    pointStyle: symbols ? "circle" : "line",
    order: symbols ? 0 : 1,
  };
}

/** Whole decades only, as few as fit, unless the range is too short to have two. */
function thinLogTicks(scale: Scale): void {
  const [low, high] = [Math.ceil(Math.log10(scale.min) - 1e-9), Math.floor(Math.log10(scale.max) + 1e-9)];
  if (!(high > low)) return;
  const stride = Math.ceil((high - low + 1) / 7);
  scale.ticks = [];
  for (let power = Math.ceil(low / stride) * stride; power <= high; power += stride)
    scale.ticks.push({ value: 10 ** power });
}

export function scaleOf({ label, log, span }: Axis, fontSize: number): object {
  const [muted, line] = [themeColour("muted"), themeColour("line")];
  const font = { size: fontSize };
  return {
    type: log ? "logarithmic" : "linear",
    suggestedMin: span?.[0],
    suggestedMax: span?.[1],
    title: { display: true, text: label, color: muted, font, padding: 0 },
    ticks: { color: muted, font, maxRotation: 0, maxTicksLimit: 8, callback: (value: number) => tickText(value, log) },
    grid: { color: line, tickLength: 4 },
    border: { color: line },
    afterBuildTicks: log ? thinLogTicks : undefined,
  };
}

const fittingFontSize = (): number =>
  Math.round(0.85 * Number.parseFloat(getComputedStyle(document.documentElement).fontSize));

/** Chart text grows with the page's, which grows on a projector. */
export const chartFontSize = signal(11);
new ResizeObserver(() => {
  chartFontSize.value = fittingFontSize();
}).observe(document.documentElement);

export function optionsOf(figure: Figure, onZoom: () => void): ChartOptions<"line"> {
  const size = chartFontSize.value;
  return {
    animation: false,
    maintainAspectRatio: false,
    parsing: false,
    interaction: { mode: "nearest", intersect: false },
    scales: { x: scaleOf(figure.x, size), y: scaleOf(figure.y, size) },
    plugins: {
      legend: {
        display: figure.curves.length > 1,
        labels: { color: themeColour("text"), font: { size }, usePointStyle: true, boxHeight: 7, padding: 8 },
      },
      tooltip: {
        callbacks: {
          title: ([item]) => `${figure.x.label}: ${typeset(item.parsed.x)}`,
          label: ({ dataset, raw }) => {
            const { y, error } = raw as Point;
            return `${dataset.label}: ${typeset(y, 6)}${error ? ` ± ${typeset(error, 2)}` : ""}`;
          },
        },
      },
      zoom: {
        zoom: {
          mode: "xy",
          wheel: { enabled: true, modifierKey: "ctrl" },
          drag: { enabled: true, threshold: 6, backgroundColor: "#2f86d633" },
          onZoomComplete: onZoom,
        },
      },
    },
  };
}
