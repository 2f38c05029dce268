import { Chart } from "chart.js";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { figureToCsv } from "../../support/csv.js";
import type { Figure, Point } from "../../support/figure.js";
import { useLatest } from "../hooks.js";
import { ChartCard } from "./card.js";
import { PRINT_LOOK, useScreenLook } from "./look.js";
import { marksPlugin } from "./marks.js";
import { printChart } from "./print.js";
import { datasetOf, optionsOf } from "./setup.js";

type Lines = Chart<"line", Point[]>;

/** The figure for print, with the zoom and the curves that the user has chosen on screen. */
function printed(figure: Figure, shown: Lines | undefined): HTMLCanvasElement {
  const options = optionsOf(figure, PRINT_LOOK);
  if (shown?.isZoomedOrPanned()) {
    for (const [axis, { min, max }] of Object.entries(shown.scales))
      Object.assign(options.scales?.[axis] ?? {}, { min, max });
  }
  const datasets = figure.curves
    .filter((_, k) => shown?.isDatasetVisible(k) ?? true)
    .map((curve) => datasetOf(curve, figure, PRINT_LOOK));
  const plugins = [marksPlugin(() => figure.marks, PRINT_LOOK)];
  return printChart(figure.title, { type: "line", data: { datasets }, options, plugins });
}

/** A figure with error bars, switchable log axes, and zoom by dragging or Ctrl+wheel. */
export function Plot({ figure: given }: { figure: Figure }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Lines | undefined>(undefined);
  const [log, setLog] = useState<{ x?: boolean; y?: boolean }>({});
  const [zoomed, setZoomed] = useState(false);
  const figure = {
    ...given,
    x: { ...given.x, log: log.x ?? given.x.log },
    y: { ...given.y, log: log.y ?? given.y.log },
  };

  const marks = useLatest(figure.marks);
  const look = useScreenLook();

  // New data keeps the chart, and with it the zoom. New axes or colours get a new one.
  const shape = JSON.stringify([figure.x, figure.y, figure.curves.length > 1, look]);
  useEffect(() => {
    const options = optionsOf(figure, look, () => setZoomed(made.isZoomedOrPanned()));
    const made: Lines = new Chart(canvas.current as HTMLCanvasElement, {
      type: "line",
      data: { datasets: [] },
      options,
      plugins: [marksPlugin(() => marks.current, look)],
    });
    chart.current = made;
    setZoomed(false);
    return () => made.destroy();
  }, [shape]);
  useEffect(() => {
    if (!chart.current) return;
    const { datasets } = chart.current.data;
    // Reusing a dataset keeps it hidden if the user has hidden it.
    chart.current.data.datasets = figure.curves.map((curve) =>
      Object.assign(datasets.find(({ label }) => label === curve.label) ?? {}, datasetOf(curve, figure, look)),
    );
    chart.current.update();
  }, [shape, given]);

  return (
    <ChartCard
      name={figure.name}
      title={figure.title}
      marks={figure.marks}
      canvas={canvas}
      print={() => printed(figure, chart.current)}
      csv={() => figureToCsv(figure)}
    >
      {zoomed && (
        <button type="button" class="quiet" onClick={() => chart.current?.resetZoom()}>
          Unzoom
        </button>
      )}
      {(["x", "y"] as const).map((axis) => (
        <button
          key={axis}
          type="button"
          class="quiet"
          aria-pressed={Boolean(figure[axis].log)}
          onClick={() => setLog({ ...log, [axis]: !figure[axis].log })}
        >
          log {axis}
        </button>
      ))}
    </ChartCard>
  );
}
