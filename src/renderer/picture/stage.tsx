// The disks of a lane, with their legend and the camera's buttons.
import { batch, effect, type Signal, useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Range } from "../../analysis/colour-scale.js";
import { placeInPicture } from "../../protocol/picture.js";
import { IconButton } from "../controls/icons.js";
import type { Footage } from "../export/footage.js";
import { ExportButtons } from "../export/index.js";
import { stopAll, useLatest } from "../hooks.js";
import { closeUp, resampled, type Surface, WHOLE_BOX } from "./camera.js";
import type { Colouring } from "./colourings.js";
import { compose, type Highlights } from "./compose.js";
import { leadingLayer, type StageFrame } from "./frame.js";
import { listen, ZOOM_STEP, zoomBy } from "./gestures.js";
import { describeLegend, drawShapes, legendOf } from "./legend.js";
import { clickZooms } from "./level-of-detail.js";
import type { MotionStyle } from "./motion.js";
import type { Readings } from "./painter.js";
import { RenderLoop } from "./render-loop.js";
import type { Source } from "./source.js";
import "../style/stage.css";

interface StageProps extends Highlights {
  lane: Source;
  /** What a movie can be made of. */
  footage?: Footage;
  colouring?: Colouring;
  sharedRange?: Range;
  motion?: MotionStyle;
  /** What Enter and a click do, as in "Enter selects". */
  verb?: string;
  onSelect?(disk: number | undefined): void;
  onReadings?(readings: Readings): void;
  label?: string;
  /** Overlays. */
  children?: ComponentChildren;
}

/** A canvas that is one device pixel off its element is resampled, which would bring back the moiré. */
function followSize(element: HTMLElement, size: Signal<Surface>): () => void {
  const observer = new ResizeObserver(([{ contentRect, devicePixelContentBoxSize }]) => {
    const exact = (pixels: number | undefined, css: number): number =>
      pixels && Math.abs(pixels - css * devicePixelRatio) < 2 ? pixels : Math.round(css * devicePixelRatio);
    const box = devicePixelContentBoxSize?.[0];
    size.value = {
      width: exact(box?.inlineSize, contentRect.width),
      height: exact(box?.blockSize, contentRect.height),
      ratio: devicePixelRatio,
    };
  });
  const knowsDevicePixels = "devicePixelContentBoxSize" in ResizeObserverEntry.prototype;
  observer.observe(element, { box: knowsDevicePixels ? "device-pixel-content-box" : "content-box" });
  return () => observer.disconnect();
}

function Legend({ loop }: { loop: RenderLoop }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSignal({ width: 0, height: 0, ratio: 1 });
  useLayoutEffect(() => followSize(canvas.current as HTMLCanvasElement, size), [size]);
  useLayoutEffect(() => {
    let drawn: unknown[] = [];
    return effect(() => {
      const [frame, context] = [loop.frame.value, canvas.current?.getContext("2d")];
      if (!frame || !context) return;
      const { scale, range = [0, 0] } = leadingLayer(frame) ?? {};
      const { width, height } = resampled(size.value, frame.view.ratio / size.value.ratio);
      const looks = [scale?.title, frame.accent, frame.view.scale, frame.system.open, width, height, ...range];
      if (looks.every((look, k) => look === drawn[k])) return;
      drawn = looks;
      Object.assign(context.canvas, { width, height, ariaLabel: describeLegend(frame) });
      drawShapes(context, legendOf(frame, width));
    });
  }, [loop, size]);
  return <canvas ref={canvas} class="legend" role="img" aria-label="Legend" data-testid="legend" />;
}

function show(canvas: HTMLCanvasElement, frame: StageFrame, highlights: Highlights): void {
  const { width, height } = frame.view;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  compose(canvas.getContext("2d", { alpha: false }) as CanvasRenderingContext2D, frame, highlights);
}

/** A performance mark for the benchmark. It is cleared at once, since marks would pile up. */
function markNewPicture({ picture: { sweeps } }: StageFrame): void {
  performance.mark("picture", { detail: { sweeps } });
  performance.clearMarks("picture");
}

export function Stage(props: StageProps): JSX.Element {
  const { lane, footage, colouring = "plain", sharedRange, motion = "real", selected, marks, trails } = props;
  const { verb = "selects", onSelect, label = "The disks", children } = props;
  const loop = useMemo(() => new RenderLoop(lane), [lane]);
  const root = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const latest = useLatest(props);

  useLayoutEffect(() => {
    batch(() => {
      loop.colouring.value = colouring;
      loop.sharedRange.value = sharedRange;
      loop.motion.value = motion;
    });
  }, [loop, colouring, sharedRange?.[0], sharedRange?.[1], motion]);

  useLayoutEffect(() => {
    const element = canvas.current as HTMLCanvasElement;
    let last: StageFrame | undefined;
    return stopAll(
      followSize(element, loop.surface),
      loop.start(),
      listen(element, loop, (disk) => latest.current.onSelect?.(disk)),
      loop.frame.subscribe((frame) => {
        if (!frame) return;
        show(element, frame, loop.highlights);
        const { readings, colouring, view, motion, magnification, system, picture, diskShare } = frame;
        const detail = diskShare === 0 ? "field" : diskShare < 1 ? "both" : "disks";
        const shown = { colouring, zoom: view.zoom.toPrecision(4), motion, magnification, detail, disks: system.n };
        Object.assign(root.current?.dataset ?? {}, shown, { backEnd: loop.maker.peek()?.painter.name });
        element.classList.toggle("zooms", clickZooms(system, view));
        if (system !== last?.system || picture.accepted !== last.picture.accepted) markNewPicture(frame);
        if (readings && readings !== last?.readings) latest.current.onReadings?.(readings);
        last = frame;
      }),
    );
  }, [loop]);

  useLayoutEffect(() => {
    loop.highlights = { selected, marks, trails };
    const frame = loop.frame.peek();
    if (frame && canvas.current) show(canvas.current, frame, loop.highlights);
  }, [loop, selected, marks, trails]);

  const approach = (): void => {
    const frame = loop.frame.peek();
    const place = frame && selected !== undefined ? placeInPicture(frame.picture, selected) : undefined;
    if (frame && place !== undefined) loop.camera.value = closeUp(frame.view, frame.places.subarray(2 * place));
  };
  const fit = (): void => {
    loop.camera.value = WHOLE_BOX;
  };
  const keys = `Arrow keys pan, plus and minus zoom, 0 fits${onSelect ? `, Enter ${verb} the disk at the centre` : ""}.`;

  return (
    <div ref={root} class="stage" data-testid="stage">
      <canvas ref={canvas} tabIndex={0} role="img" aria-label={`${label}. ${keys}`} data-testid="picture" />
      <div class="stage-strip">
        <Legend loop={loop} />
        <IconButton icon="plus" label="Zoom in" shortcut="+" onClick={() => zoomBy(loop, ZOOM_STEP)} />
        <IconButton icon="minus" label="Zoom out" shortcut="−" onClick={() => zoomBy(loop, 1 / ZOOM_STEP)} />
        <IconButton icon="fit" label="Fit the box" shortcut="0" onClick={fit} />
        {onSelect && (
          <IconButton
            icon="target"
            label="Zoom to the selected disk"
            disabled={selected === undefined}
            onClick={approach}
          />
        )}
        <ExportButtons loop={loop} footage={footage} />
      </div>
      {children}
    </div>
  );
}
