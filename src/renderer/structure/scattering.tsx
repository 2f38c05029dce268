// S(k) as a square picture, with its axes and colour scale.
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { colourDecades, colourPicture, pictureToCsv, RAMP } from "../../analysis/structure/figures.js";
import type { StructureFactor } from "../../analysis/structure/structure-factor.js";
import { short, tickText } from "../../support/numbers.js";
import { ChartCard } from "../charts/card.js";
import { type ChartLook, PRINT_LOOK, useScreenLook } from "../charts/look.js";
import { printSheet } from "../charts/print.js";
import { FONT_FAMILY } from "../theme.js";

export interface Scattering {
  factor: StructureFactor;
  /** Of length. */
  unit: string;
  /** What it is of, in words that follow the title. */
  moment: string;
}

// The canvas has one size, which the style sheet scales.
const [WIDTH, HEIGHT] = [720, 590];
const SQUARE = { left: 84, top: 14, side: 508 };
const BAR = { left: 616, width: 22 };
const TITLE = "Structure factor";
/** The style sheet shrinks the canvas to about half, and its type with it. */
const SCREEN_FONT_SIZE = 23;

function drawAxes(context: CanvasRenderingContext2D, { factor: { cutoff }, unit }: Scattering): void {
  const { left, top, side } = SQUARE;
  const tick = Number((0.7 * cutoff).toPrecision(1));
  for (const k of [-tick, 0, tick]) {
    const [along, text] = [(side * (1 + k / cutoff)) / 2, short(k, 2).replace("-", "−")];
    context.fillRect(left + along - 1, top + side, 2, 7);
    context.fillRect(left - 7, top + side - along - 1, 7, 2);
    context.textAlign = "right";
    context.fillText(text, left - 12, top + side - along);
    context.textAlign = "center";
    context.fillText(text, left + along, top + side + 22);
  }
  context.fillText(`kx (1 / ${unit})`, left + side / 2, HEIGHT - 16);
  context.save();
  context.rotate(-Math.PI / 2);
  context.fillText(`ky (1 / ${unit})`, -top - side / 2, 16);
  context.restore();
}

function drawScale(context: CanvasRenderingContext2D, [low, high]: [number, number]): void {
  const { top, side } = SQUARE;
  context.textAlign = "left";
  context.fillText("S(k)", BAR.left, HEIGHT - 30);
  for (let power = low; power <= high; power++)
    context.fillText(
      tickText(10 ** power, true),
      BAR.left + BAR.width + 8,
      top + (side * (high - power)) / (high - low),
    );
  for (let y = 0; y < side; y++) {
    context.fillStyle = RAMP(1 - y / side);
    context.fillRect(BAR.left, top + y, BAR.width, 1);
  }
}

function draw(context: CanvasRenderingContext2D, scattering: Scattering | undefined, look: ChartLook): void {
  const { left, top, side } = SQUARE;
  Object.assign(context, { font: `${look.fontSize}px ${FONT_FAMILY}`, textAlign: "center", textBaseline: "middle" });
  context.fillStyle = scattering ? RAMP(0) : look.muted;
  if (!scattering) {
    context.fillText("Measuring…", WIDTH / 2, HEIGHT / 2);
    return;
  }
  const { factor } = scattering;
  const picture = new OffscreenCanvas(factor.pixels, factor.pixels);
  picture.getContext("2d")?.putImageData(new ImageData(colourPicture(factor), factor.pixels), 0, 0);
  context.fillRect(left, top, side, side);
  context.imageSmoothingEnabled = false;
  context.drawImage(picture, left, top, side, side);
  context.fillStyle = look.muted;
  drawAxes(context, scattering);
  drawScale(context, colourDecades(factor));
}

export function ScatteringCard({ scattering }: { scattering?: Scattering }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const look = useScreenLook();
  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    Object.assign(context.canvas, { width: WIDTH, height: HEIGHT });
    draw(context, scattering, { ...look, fontSize: SCREEN_FONT_SIZE });
  }, [scattering, look]);
  const moment = scattering?.moment;
  const print = (): HTMLCanvasElement =>
    printSheet(`${TITLE} ${moment}`, { width: WIDTH, height: HEIGHT }, (context) =>
      draw(context, scattering, PRINT_LOOK),
    );
  const csv = (): string => (scattering ? pictureToCsv(scattering.factor, scattering.unit) : "");
  return (
    <ChartCard name="structure-factor" title={TITLE} canvas={canvas} print={print} csv={csv} empty={!scattering}>
      {moment && <span class="note">{moment}</span>}
    </ChartCard>
  );
}
