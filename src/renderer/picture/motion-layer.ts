// Arrows and trails, over the disks of either back end.
import { colourOf } from "../../support/figure.js";
import { typeset } from "../../support/numbers.js";
import { themeColour } from "../theme.js";
import { imageVisitor } from "./camera.js";
import { arrowPitch, gainOf } from "./motion.js";
import { placesOf, type Scene } from "./painter.js";

type Context = CanvasRenderingContext2D;

/** A disk's `moves` in one picture after another. */
export interface Trail {
  disk: number;
  colour: number;
  path: readonly (readonly [number, number])[];
}

/** In units of their pitch. */
const LONGEST_ARROW = 2.5;

/** A halo sets a line off from disks of any colour. */
export function strokeWithHalo(context: Context, path: Path2D, colour: string, width: number): void {
  Object.assign(context, { strokeStyle: themeColour("stage"), lineWidth: 1.9 * width }).stroke(path);
  Object.assign(context, { strokeStyle: colour, lineWidth: width }).stroke(path);
}

/** Where the disks are too small to have one each, the first in each square of the screen stands for the rest. */
export function drawArrows(
  context: Context,
  { picture: { positions, moves }, view, motion, magnification }: Scene,
): void {
  if (motion !== "arrows" || !moves) return;
  const pitch = arrowPitch(view.scale);
  const [columns, sparse] = [Math.ceil(view.width / pitch) + 2, pitch > 2 * view.scale];
  const taken = new Set<number>();
  const arrows = new Path2D();
  const draw = imageVisitor(view, positions, (disk, x, y) => {
    // By where it began, so that the same disks keep their arrows.
    const [fromX, fromY] = [x - moves[2 * disk] * view.scale, y + moves[2 * disk + 1] * view.scale];
    const square = Math.floor(fromY / pitch) * columns + Math.floor(fromX / pitch);
    if (sparse && taken.has(square)) return;
    const length = Math.hypot(moves[2 * disk], moves[2 * disk + 1]);
    if (length === 0) return;
    taken.add(square);
    const drawn = Math.min(length * magnification * view.scale, LONGEST_ARROW * pitch);
    const [alongX, alongY] = [moves[2 * disk] / length, -moves[2 * disk + 1] / length];
    const [tipX, tipY, head] = [x + drawn * alongX, y + drawn * alongY, Math.min(0.5 * drawn, 0.25 * pitch)];
    arrows.moveTo(x, y);
    arrows.lineTo(tipX, tipY);
    arrows.moveTo(tipX - head * (alongX + alongY / 2), tipY - head * (alongY - alongX / 2));
    arrows.lineTo(tipX, tipY);
    arrows.lineTo(tipX - head * (alongX - alongY / 2), tipY - head * (alongY + alongX / 2));
  });
  for (let disk = 0; disk < moves.length / 2; disk++) draw(disk, 0);
  strokeWithHalo(context, arrows, themeColour("text"), Math.max(1.2 * devicePixelRatio, pitch / 28));
}

export function drawTrail(context: Context, scene: Scene, { disk, colour, path }: Trail): void {
  const { picture, view, magnified, magnification } = scene;
  if (!picture.moves || 2 * disk >= picture.moves.length) return;
  const shown = ([x, y]: readonly number[]): number[] => {
    const scale = view.scale * (1 + (magnified ? gainOf(x, y, magnification) : 0));
    return [scale * x, -scale * y];
  };
  const [nowX, nowY] = shown([...picture.moves.subarray(2 * disk, 2 * disk + 2)]);
  const offsets = path.map(shown).map(([x, y]) => [x - nowX, y - nowY]);
  const reach = offsets.reduce((most, [x, y]) => Math.max(most, Math.hypot(x, y)), view.scale);
  imageVisitor(view, placesOf(scene), (_, x, y) => {
    const line = new Path2D();
    for (const [dx, dy] of offsets) line.lineTo(x + dx, y + dy);
    strokeWithHalo(context, line, colourOf({ colour }), 1.5 * devicePixelRatio);
  })(disk, reach);
}

/** On the picture itself, so that a saved one says it too. */
export function drawMagnification(context: Context, { motion, magnification, view }: Scene): void {
  if (motion === "real") return;
  const text = `${motion === "arrows" ? "Arrows" : "Motion"} × ${typeset(magnification)}`;
  const size = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) * devicePixelRatio;
  Object.assign(context, { font: `600 ${size}px Inter, system-ui, sans-serif`, textBaseline: "middle" });
  const top = view.height - 2.3 * size;
  context.beginPath();
  context.roundRect(0.5 * size, top, context.measureText(text).width + 1.2 * size, 1.8 * size, 0.4 * size);
  Object.assign(context, { fillStyle: themeColour("panel") }).fill();
  Object.assign(context, { fillStyle: themeColour("text") }).fillText(text, 1.1 * size, top + 0.95 * size);
}
