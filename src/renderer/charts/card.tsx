import type { ComponentChildren, JSX, RefObject } from "preact";
import { useState } from "preact/hooks";
import type { Figure } from "../../support/figure.js";
import { IconButton } from "../controls/icons.js";
import { useEscape } from "../controls/keys.js";
import { download, downloadCanvas } from "../download.js";

interface CardProps {
  name: string;
  title: string;
  marks?: Figure["marks"];
  canvas: RefObject<HTMLCanvasElement | null>;
  csv?(): string;
  /** More buttons for the heading. */
  children?: ComponentChildren;
}

/** The frame of every chart: its title, and the buttons that save and enlarge it. */
export function ChartCard({ name, title, marks, canvas, csv, children }: CardProps): JSX.Element {
  const [large, setLarge] = useState(false);
  useEscape(large, () => setLarge(false));
  const marked = marks?.length ? `. Marked: ${marks.map(({ label }) => label).join("; ")}` : "";
  return (
    <section class={`card chart ${large ? "large" : ""}`} data-testid={`chart-${name}`} aria-label={title}>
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
        <IconButton
          icon={large ? "close" : "enlarge"}
          label={`${large ? "Shrink" : "Enlarge"} ${title}`}
          onClick={() => setLarge(!large)}
        />
      </header>
      <div class="chart-area">
        <canvas ref={canvas} role="img" aria-label={`Chart: ${title}${marked}`} />
      </div>
    </section>
  );
}
