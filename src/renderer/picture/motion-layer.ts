// Arrows and trails, over the disks of either back end.
import { placeInPicture } from "../../protocol/picture.js";
import { colourOf } from "../../support/figure.js";
import { themeColour } from "../theme.js";
import { imageVisitor } from "./camera.js";
import type { StageFrame } from "./frame.js";
import { arrowPitch, gainOf } from "./motion.js";

type Context = CanvasRenderingContext2D;

/** A disk's `moves` in one picture after another. */
export interface Trail {
  disk: number;
  colour: number;
  path: readonly (readonly [number, number])[];
}

/** A path as SVG writes it, and its width in pixels. */
export interface Stroke {
  path: string;
  width: number;
}

/** In units of the spacing of the arrows. */
const LONGEST_ARROW = 2.5;
/** At most this many disks are tried for each square of the screen. */
const MOST_TRIED = 12;

/** A halo, this many times as wide, sets a line off from disks of any colour. */
export const HALO = 1.9;

export function strokeWithHalo(context: Context, path: Path2D, colour: string, width: number): void {
  Object.assign(context, { strokeStyle: themeColour("stage"), lineWidth: HALO * width }).stroke(path);
  Object.assign(context, { strokeStyle: colour, lineWidth: width }).stroke(path);
}

/** An arrow for each disk, or where they are too small for that, for the first in each square of the screen. */
export function arrowsOf({ system, picture, view, motion, magnification }: StageFrame): Stroke | undefined {
  const { positions, moves, subset } = picture;
  if (motion !== "arrows" || !moves) return undefined;
  const pitch = arrowPitch(view);
  const [columns, sparse] = [Math.ceil(view.width / pitch) + 2, pitch > 2 * view.scale];
  const taken = new Set<number>();
  const arrows: string[] = [];
  const at = (x: number, y: number): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const draw = imageVisitor(view, positions, (disk, x, y) => {
    // The square is that of the starting point, so that the same disks keep their arrows.
    const [fromX, fromY] = [x - moves[2 * disk] * view.scale, y + moves[2 * disk + 1] * view.scale];
    const square = Math.floor(fromY / pitch) * columns + Math.floor(fromX / pitch);
    if (sparse && taken.has(square)) return;
    const length = Math.hypot(moves[2 * disk], moves[2 * disk + 1]);
    if (length === 0) return;
    taken.add(square);
    const drawn = Math.min(length * magnification * view.scale, LONGEST_ARROW * pitch);
    const [alongX, alongY] = [moves[2 * disk] / length, -moves[2 * disk + 1] / length];
    const [tipX, tipY, head] = [x + drawn * alongX, y + drawn * alongY, Math.min(0.5 * drawn, 0.25 * pitch)];
    const left = at(tipX - head * (alongX + alongY / 2), tipY - head * (alongY - alongX / 2));
    const right = at(tipX - head * (alongX - alongY / 2), tipY - head * (alongY + alongX / 2));
    arrows.push(`M${at(x, y)}L${at(tipX, tipY)}M${left}L${at(tipX, tipY)}L${right}`);
  });
  const inSquare = (system.n * (pitch / view.scale) ** 2) / (system.box.lx * system.box.ly);
  const isSample = subset && !subset.region;
  const stride = isSample ? 1 : Math.max(1, inSquare / MOST_TRIED);
  for (let place = 0; place < moves.length / 2; place += stride) draw(Math.floor(place), 0);
  return { path: arrows.join(""), width: Math.max(1.2 * view.ratio, pitch / 28) };
}

export function drawTrail(context: Context, frame: StageFrame, { disk, colour, path }: Trail): void {
  const { picture, view, motion, magnification } = frame;
  const place = placeInPicture(picture, disk);
  if (!picture.moves || place === undefined) return;
  const magnified = motion === "magnified";
  const shown = ([x, y]: readonly number[]): number[] => {
    const scale = view.scale * (1 + (magnified ? gainOf(x, y, magnification) : 0));
    return [scale * x, -scale * y];
  };
  const [nowX, nowY] = shown([...picture.moves.subarray(2 * place, 2 * place + 2)]);
  const offsets = path.map(shown).map(([x, y]) => [x - nowX, y - nowY]);
  const reach = offsets.reduce((most, [x, y]) => Math.max(most, Math.hypot(x, y)), view.scale);
  imageVisitor(view, frame.places, (_, x, y) => {
    const line = new Path2D();
    for (const [dx, dy] of offsets) line.lineTo(x + dx, y + dy);
    strokeWithHalo(context, line, colourOf({ colour }), 1.5 * view.ratio);
  })(place, reach);
}
