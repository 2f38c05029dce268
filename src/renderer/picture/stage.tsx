import { useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { fromFractions } from "../../protocol/picture.js";
import type { LaneMirror } from "../lane.js";
import { themeColour } from "../theme.js";

/** The disks of a lane, on Canvas 2D. */
export function Stage({ lane }: { lane: LaneMirror }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useSignalEffect(() => {
    const [system, picture, context] = [lane.system.value, lane.picture.value, canvas.current?.getContext("2d")];
    if (!system || !picture || !context) return;
    const { box, radii } = system;
    const width = Math.round(context.canvas.clientWidth * devicePixelRatio);
    const height = Math.round(context.canvas.clientHeight * devicePixelRatio);
    Object.assign(context.canvas, { width, height });
    const scale = 0.97 * Math.min(width / box.lx, height / box.ly);
    context.setTransform(scale, 0, 0, -scale, (width - scale * box.lx) / 2, (height + scale * box.ly) / 2);
    context.fillStyle = themeColour("accent");
    const positions = fromFractions(picture.positions, box);
    radii.forEach((radius, i) => {
      context.beginPath();
      context.arc(positions[2 * i], positions[2 * i + 1], radius, 0, 2 * Math.PI);
      context.fill();
    });
  });
  return (
    <div class="stage" data-testid="stage">
      <canvas ref={canvas} role="img" aria-label="The disks" />
    </div>
  );
}
