import { Chart } from "chart.js";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { figureToCsv } from "../../support/csv.js";
import type { Figure, Point } from "../../support/figure.js";
import { useLatest } from "../latest.js";
import { theme } from "../theme.js";
import { ChartCard } from "./card.js";
import { marksPlugin } from "./marks.js";
import { chartFontSize, datasetOf, optionsOf } from "./setup.js";

/** A figure with error bars, switchable log axes, and zoom by dragging or Ctrl+wheel. */
export function Plot({ figure: given }: { figure: Figure }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Chart<"line", Point[]> | undefined>(undefined);
  const [log, setLog] = useState<{ x?: boolean; y?: boolean }>({});
  const [zoomed, setZoomed] = useState(false);
  const figure = {
    ...given,
    x: { ...given.x, log: log.x ?? given.x.log },
    y: { ...given.y, log: log.y ?? given.y.log },
  };

  const marks = useLatest(figure.marks);

  // New data keeps the chart, and with it the zoom. New axes or colours get a new one.
  const shape = JSON.stringify([figure.x, figure.y, figure.curves.length > 1, theme.value, chartFontSize.value]);
  useEffect(() => {
    const options = optionsOf(figure, () => setZoomed(made.isZoomedOrPanned()));
    const made: Chart<"line", Point[]> = new Chart(canvas.current as HTMLCanvasElement, {
      type: "line",
      data: { datasets: [] },
      options,
      plugins: [marksPlugin(() => marks.current)],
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
      Object.assign(datasets.find(({ label }) => label === curve.label) ?? {}, datasetOf(curve, figure)),
    );
    chart.current.update();
  }, [shape, given]);

  return (
    <ChartCard
      name={figure.name}
      title={figure.title}
      marks={figure.marks}
      canvas={canvas}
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
