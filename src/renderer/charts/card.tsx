import type { ComponentChildren, JSX, RefObject } from "preact";
import { useState } from "preact/hooks";
import { messageOf } from "../../support/errors.js";
import type { Figure } from "../../support/figure.js";
import { IconButton } from "../controls/icons.js";
import { useEscape } from "../controls/keys.js";
import { download, pngOf } from "../download.js";
import { report, succeeded } from "../notices.js";

interface CardProps {
  name: string;
  title: string;
  marks?: Figure["marks"];
  canvas: RefObject<HTMLCanvasElement | null>;
  /** Draws the chart anew, for print. */
  print(): HTMLCanvasElement;
  csv(): string;
  /** There is nothing to save yet. */
  empty?: boolean;
  /** More buttons for the heading. */
  children?: ComponentChildren;
}

const SAVING = "saving a chart";

async function save(name: string, make: () => Blob | Promise<Blob>): Promise<void> {
  try {
    download(name, await make());
    succeeded(SAVING);
  } catch (error) {
    report(new Error(`${name} could not be saved. ${messageOf(error)}`), SAVING);
  }
}

/** The frame of every chart: its title, and the buttons that save and enlarge it. */
export function ChartCard({ name, title, marks, canvas, print, csv, empty, children }: CardProps): JSX.Element {
  const [large, setLarge] = useState(false);
  useEscape(large, () => setLarge(false));
  const marked = marks?.length ? `. Marked: ${marks.map(({ label }) => label).join("; ")}` : "";
  const formats = { PNG: () => pngOf(print()), CSV: () => new Blob([csv()], { type: "text/csv" }) };
  return (
    <section class={`card chart ${large ? "large" : ""}`} data-testid={`chart-${name}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {children}
        {Object.entries(formats).map(([format, make]) => (
          <button
            key={format}
            type="button"
            class="quiet"
            aria-label={`Save ${title} as ${format}`}
            disabled={empty}
            onClick={() => save(`${name}.${format.toLowerCase()}`, make)}
          >
            {format}
          </button>
        ))}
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
