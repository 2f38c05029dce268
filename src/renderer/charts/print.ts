// A chart drawn anew for print: under its title, dark on white, and of one size whatever the window's.
import { Chart, type ChartConfiguration, type ChartType } from "chart.js";
import { FONT_FAMILY } from "../theme.js";
import { PRINT_LOOK } from "./look.js";

/** Lengths here are in hundredths of an inch, so this makes 300 pixels to the inch. */
const SCALE = 3;
const [MARGIN, HEADING] = [12, 42];
/** With its margins and heading, 2100 by 1401 pixels. */
const CHART = { width: 700 - 2 * MARGIN, height: 467 - HEADING - MARGIN };

/** `draw` finds the origin at the corner of an area of this size. */
export function printSheet(
  title: string,
  { width, height }: { width: number; height: number },
  draw: (context: CanvasRenderingContext2D) => void,
): HTMLCanvasElement {
  const sheet = document.createElement("canvas");
  Object.assign(sheet, { width: SCALE * (width + 2 * MARGIN), height: SCALE * (height + HEADING + MARGIN) });
  const context = sheet.getContext("2d");
  if (!context) throw new Error("There is no memory for its picture.");
  context.fillStyle = PRINT_LOOK.panel;
  context.fillRect(0, 0, sheet.width, sheet.height);
  context.scale(SCALE, SCALE);
  context.translate(MARGIN, HEADING);
  const font = `600 ${PRINT_LOOK.fontSize + 2}px ${FONT_FAMILY}`;
  Object.assign(context, { font, fillStyle: PRINT_LOOK.text, textAlign: "center" });
  context.fillText(title, width / 2, -MARGIN, width);
  draw(context);
  return sheet;
}

export function printChart<Type extends ChartType, Data>(
  title: string,
  configuration: ChartConfiguration<Type, Data>,
): HTMLCanvasElement {
  return printSheet(title, CHART, (context) => {
    const canvas = Object.assign(document.createElement("canvas"), CHART);
    const options = Object.assign({}, configuration.options, { responsive: false, devicePixelRatio: SCALE });
    const chart = new Chart(canvas, { ...configuration, options });
    try {
      context.drawImage(canvas, 0, 0, CHART.width, CHART.height);
    } finally {
      chart.destroy();
    }
  });
}
