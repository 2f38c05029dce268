import type { JSX } from "preact";
import type { FreeRegion } from "../../geometry/region.js";
import { typeset } from "../../support/numbers.js";
import { labelsOf } from "./labels.js";
import {
  borderLoops,
  circleInView,
  roundLength,
  survivalPoints,
  trialCircle,
  type Vector,
  viewOf,
  type Zoom,
} from "./outline.js";
import "../style/region.css";

/** The drawing runs from −HALF to HALF each way. */
const HALF = 100;

const PARTS = {
  free: "free region",
  shadow: "shadows",
  trial: "trial circle",
  bound: "bounding rectangle",
  point: "survival points P",
  centre: "disk’s centre",
} as const;

interface DrawingProps {
  region: FreeRegion;
  zoom: Zoom;
  labelled?: boolean;
  /** A point that a kernel has drawn. */
  dart?: { displacement: Vector; accepted: boolean };
}

/** The paper's construction for one disk, with a scale bar. */
export function Drawing({ region, zoom, labelled, dart }: DrawingProps): JSX.Element {
  const view = viewOf(region, zoom);
  const scale = HALF / view.half;
  const place = ([x, y]: Vector): Vector => [(x - view.centre[0]) * scale, (view.centre[1] - y) * scale];
  const path = (points: Vector[]): string =>
    points.length > 0 ? `M${points.map((point) => place(point).map((value) => value.toFixed(2))).join(" ")}Z` : "";
  const bounds = region.rectangles.map(([left, bottom, right, top]) =>
    path([
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ]),
  );
  const bar = roundLength(0.8 * view.half);
  return (
    <figure class="region">
      <svg viewBox={`${-HALF} ${-HALF} ${2 * HALF} ${2 * HALF}`} role="img" aria-label="The disk’s free region">
        {region.shadows.map((shadow, k) => (
          <path key={k} class="shadow" d={path(circleInView(shadow, view))} />
        ))}
        <path class="free" d={borderLoops(region).map(path).join("")} />
        <path class="trial" d={path(circleInView(trialCircle(region), view))} />
        {labelled && <path class="bound" d={bounds.join("")} />}
        {survivalPoints(region)
          .map(place)
          .map(([x, y], k) => (
            <circle key={k} class="point" cx={x} cy={y} r="2.8" />
          ))}
        <path class="centre" d={`M${place([0, 0])}m-4 0h8m-4-4v8`} />
        {labelled &&
          labelsOf(region, place, HALF).map(({ text, at: [x, y], kind }) => (
            <text key={text} class={kind} x={x} y={y}>
              {text}
            </text>
          ))}
        {dart && (
          <path
            class={dart.accepted ? "hit" : "miss"}
            d={`M${place([0, 0])}L${place(dart.displacement)}m-4 0a4 4 0 1 0 0-.01`}
          />
        )}
      </svg>
      <figcaption>
        <span class="scale-bar" style={{ width: `${(50 * bar) / view.half}%` }} />
        <span data-testid="scale">{typeset(bar)} σ</span>
      </figcaption>
    </figure>
  );
}

/** As large as a drawing, so that nothing moves when that arrives. */
export function BlankDrawing(): JSX.Element {
  return (
    <figure class="region" aria-hidden="true">
      <svg aria-hidden="true" />
      <figcaption>&nbsp;</figcaption>
    </figure>
  );
}

const SWATCHES: Partial<Record<string, string>> = {
  point: "M-2.8 0a2.8 2.8 0 1 0 0-.01z",
  centre: "M-4 0h8M0-4v8",
  trial: "M-5.5 0a5.5 5.5 0 1 0 0-.01z",
};

export function Key(): JSX.Element {
  return (
    <ul class="key region">
      {Object.entries(PARTS).map(([part, name]) => (
        <li key={part}>
          <svg viewBox="-7 -7 14 14" aria-hidden="true">
            <path class={part} d={SWATCHES[part] ?? "M-5.5-5.5h11v11h-11z"} />
          </svg>
          {name}
        </li>
      ))}
    </ul>
  );
}
