// From a figure to what Chart.js draws.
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
import { scaleLinear } from "d3-scale";
import { type Axis, type Curve, colourOf, type Figure, type Point } from "../../support/figure.js";
import { tickText, typeset } from "../../support/numbers.js";
import { FONT_FAMILY } from "../theme.js";
import type { ChartLook } from "./look.js";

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
Chart.register(LinearScale, LogarithmicScale, Legend, Tooltip, zoom, errors);
Chart.defaults.font.family = FONT_FAMILY;

export function datasetOf(curve: Curve, { x, y }: Figure, look: ChartLook): ChartDataset<"line", Point[]> {
  const { label, points, style = "line" } = curve;
  const symbols = style === "dots" || style === "rings";
  return {
    label,
    data: points
      .filter((point) => !x.log || point.x > 0)
      .map((point) => (y.log && point.y !== null && point.y <= 0 ? { ...point, y: null } : point)),
    borderColor: colourOf(curve),
    backgroundColor: style === "rings" ? look.panel : colourOf(curve),
    showLine: !symbols,
    borderWidth: symbols ? 1.5 : style === "band" ? 1 : 2,
    borderDash: style === "dashed" ? [6, 5] : [],
    pointRadius: symbols ? (points.length > 200 ? 1 : 3.5) : 0,
    pointStyle: symbols ? "circle" : "line",
    order: symbols ? 0 : 1,
  };
}

/** Whole decades only, as few as fit. A range too short to have two gets 1, 2 and 5 of each, or else even steps. */
function thinLogTicks(scale: Scale): void {
  const [low, high] = [Math.ceil(Math.log10(scale.min) - 1e-9), Math.floor(Math.log10(scale.max) + 1e-9)];
  if (!(high > low)) {
    const values = [0.1, 0.2, 0.5, 1, 2, 5].map((digit) => digit * 10 ** low);
    const shown = values.filter((value) => value >= scale.min && value <= scale.max);
    const ticks = shown.length >= 3 ? shown : scaleLinear([scale.min, scale.max], [0, 1]).ticks(3);
    scale.ticks = ticks.map((value) => ({ value }));
    return;
  }
  const stride = Math.ceil((high - low + 1) / 7);
  scale.ticks = [];
  for (let power = Math.ceil(low / stride) * stride; power <= high; power += stride)
    scale.ticks.push({ value: 10 ** power });
}

export function scaleOf({ label, log, span }: Axis, { muted, line, axis, fontSize }: ChartLook): object {
  const font = { size: fontSize };
  return {
    type: log ? "logarithmic" : "linear",
    suggestedMin: span?.[0],
    suggestedMax: span?.[1],
    title: { display: true, text: label, color: muted, font, padding: Math.max(0, fontSize - 11) },
    ticks: {
      color: muted,
      font,
      maxRotation: 0,
      maxTicksLimit: 8,
      includeBounds: false,
      callback: (value: number) => tickText(value, log),
    },
    grid: { color: line, tickLength: 4 },
    border: { color: axis },
    afterBuildTicks: log ? thinLogTicks : undefined,
  };
}

export function optionsOf(figure: Figure, look: ChartLook, onZoom?: () => void): ChartOptions<"line"> {
  const size = look.fontSize;
  return {
    animation: false,
    maintainAspectRatio: false,
    parsing: false,
    interaction: { mode: "nearest", intersect: false },
    scales: { x: scaleOf(figure.x, look), y: scaleOf(figure.y, look) },
    plugins: {
      legend: {
        display: figure.curves.length > 1,
        labels: {
          color: look.text,
          font: { size },
          usePointStyle: true,
          boxHeight: 7,
          padding: Math.max(8, 2 * size - 16),
        },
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
