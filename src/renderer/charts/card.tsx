import type { ComponentChildren, JSX, RefObject } from "preact";
import { download, downloadCanvas } from "../download.js";

interface CardProps {
  name: string;
  title: string;
  canvas: RefObject<HTMLCanvasElement | null>;
  csv?(): string;
  /** More buttons for the heading. */
  children?: ComponentChildren;
}

/** The frame of every chart: its title, and the buttons that save it. */
export function ChartCard({ name, title, canvas, csv, children }: CardProps): JSX.Element {
  return (
    <section class="card chart" data-testid={`chart-${name}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {children}
        <button
          type="button"
          class="quiet"
          aria-label={`Save ${title} as PNG`}
          onClick={() => canvas.current && downloadCanvas(name, canvas.current)}
        >
          PNG
        </button>
        {csv && (
          <button
            type="button"
            class="quiet"
            aria-label={`Save ${title} as CSV`}
            onClick={() => download(`${name}.csv`, new Blob([csv()], { type: "text/csv" }))}
          >
            CSV
          </button>
        )}
      </header>
      <div class="chart-area">
        <canvas ref={canvas} role="img" aria-label={`Chart: ${title}`} />
      </div>
    </section>
  );
}
