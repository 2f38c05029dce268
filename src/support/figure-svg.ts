// A figure as SVG, for a report that needs no script and for a paper.
import { scaleLinear, scaleLog } from "d3-scale";
import { html } from "hono/html";
import { type Axis, type Curve, colourOf, type Figure, type Point } from "./figure.js";
import { tickText } from "./numbers.js";

/** Text that is already escaped. */
export type Markup = ReturnType<typeof html>;
type Scale = { at(value: number): string; ticks: number[] };
type Drawn = Point & { y: number };

const WIDTH = 680;
const AREA = { left: 72, right: 660, top: 36, bottom: 376 };
const LEGEND = { top: 440, lineHeight: 19, columns: 2 };
const INK = "#17202c";

function scaleOf({ log, span }: Axis, values: number[], range: number[]): Scale {
  const shown = [...values, ...(span ?? [])].filter((value) => !log || value > 0);
  const [low, high] =
    shown.length > 0 ? [Math.min, Math.max].map((pick) => shown.reduce((a, b) => pick(a, b))) : [1, 1];
  const margin = log ? Math.max(1.01, (high / low) ** 0.04) : 0.04 * (high - low || Math.abs(high) || 1);
  const scale = log
    ? scaleLog([low / margin, high * margin], range)
    : scaleLinear([low - margin, high + margin], range);
  const decades = scale.ticks().filter((tick) => Math.abs(Math.log10(tick) - Math.round(Math.log10(tick))) < 1e-9);
  const stride = Math.ceil(decades.length / 9);
  const ticks =
    log && decades.length > 1
      ? decades.filter((_, k) => k % stride === 0)
      : scaleLinear(scale.domain(), range).ticks(6);
  scale.clamp(true);
  return { at: (value) => scale(log ? Math.max(value, Number.MIN_VALUE) : value).toFixed(1), ticks };
}

function look(curve: Curve): Markup {
  const fill = curve.style === "dots" ? colourOf(curve) : curve.style === "rings" ? "#fff" : "none";
  const dashes = curve.style === "dashed" ? "6 5" : "none";
  return html`stroke="${colourOf(curve)}" stroke-width="1.5" stroke-dasharray="${dashes}" fill="${fill}"`;
}

const hasSymbols = ({ style }: Curve): boolean => style === "dots" || style === "rings";

function drawCurve(curve: Curve, points: Drawn[], x: Scale, y: Scale): Markup {
  const pair = (point: Drawn, errors = 0): string => `${x.at(point.x)},${y.at(point.y + errors * (point.error ?? 0))}`;
  if (!hasSymbols(curve)) {
    const band = [...points.map((point) => pair(point, 1)), ...points.map((point) => pair(point, -1)).reverse()];
    return html`<polygon points="${band.join(" ")}" fill="${colourOf(curve)}" opacity="0.25"/>
<polyline points="${points.map((point) => pair(point)).join(" ")}" ${look(curve)}/>`;
  }
  const bars = points.map((point) => (point.error ? `M${pair(point, -1)}L${pair(point, 1)}` : "")).join("");
  const radius = points.length > 200 ? 0.4 : 3.2;
  const symbols = points.map((point) => html`<circle cx="${x.at(point.x)}" cy="${y.at(point.y)}" r="${radius}"/>`);
  return html`<g ${look(curve)}><path d="${bars}"/>${symbols}</g>`;
}

function drawKey(curve: Curve, k: number): Markup {
  const x = AREA.left + ((k % LEGEND.columns) * (AREA.right - AREA.left)) / LEGEND.columns;
  const y = LEGEND.top + Math.floor(k / LEGEND.columns) * LEGEND.lineHeight;
  const sign = hasSymbols(curve)
    ? html`<circle cx="${x + 11}" cy="${y}" r="3.2" ${look(curve)}/>`
    : html`<path d="M${x},${y}h22" ${look(curve)}/>`;
  return html`${sign}<text x="${x + 30}" y="${y + 4}">${curve.label}</text>`;
}

export function figureToSvg(figure: Figure): Markup {
  const { left, right, top, bottom } = AREA;
  const fits = ({ log }: Axis, value: number | null): boolean => value !== null && (!log || value > 0);
  const drawn = figure.curves.map(
    ({ points }) => points.filter((point) => fits(figure.x, point.x) && fits(figure.y, point.y)) as Drawn[],
  );
  const all = drawn.flat();
  const x = scaleOf(
    figure.x,
    all.map((point) => point.x),
    [left, right],
  );
  const y = scaleOf(
    figure.y,
    all.flatMap((point) => [point.y - (point.error ?? 0), point.y + (point.error ?? 0)]),
    [bottom, top],
  );
  const grid = [
    ...x.ticks.map((t) => `M${x.at(t)},${top}V${bottom}`),
    ...y.ticks.map((t) => `M${left},${y.at(t)}H${right}`),
  ];
  const height = LEGEND.top + Math.ceil(figure.curves.length / LEGEND.columns) * LEGEND.lineHeight;
  return html`<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" font-family="Inter, system-ui, sans-serif" font-size="13" fill="${INK}">
<title>${figure.title}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="${left}" y="22" font-size="15" font-weight="600">${figure.title}</text>
<path d="${grid.join("")}" stroke="#e4e8ee"/>
<path d="M${left},${top}H${right}V${bottom}H${left}Z" stroke="#7d8794" fill="none"/>
<g text-anchor="middle">${x.ticks.map((t) => html`<text x="${x.at(t)}" y="${bottom + 18}">${tickText(t, figure.x.log)}</text>`)}
<text x="${(left + right) / 2}" y="${bottom + 40}">${figure.x.label}</text>
<text transform="translate(16 ${(top + bottom) / 2}) rotate(-90)">${figure.y.label}</text></g>
<g text-anchor="end">${y.ticks.map((t) => html`<text x="${left - 6}" y="${y.at(t)}" dy="4">${tickText(t, figure.y.log)}</text>`)}</g>
${figure.curves.map((curve, k) => drawCurve(curve, drawn[k], x, y))}
${figure.curves.map(drawKey)}
</svg>
`;
}
