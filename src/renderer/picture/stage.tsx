// The disks of a lane, with their legend and the camera's buttons.
import { batch, effect, type Signal, useComputed, useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { IconButton } from "../controls/icons.js";
import { downloadCanvas } from "../download.js";
import { useLatest } from "../latest.js";
import { closeUp, WHOLE_BOX } from "./camera.js";
import type { Colouring, Range } from "./colourings.js";
import { compose, type Highlights } from "./compose.js";
import { listen, ZOOM_STEP, zoomBy } from "./gestures.js";
import { describeLegend, drawLegend, withLegend } from "./legend.js";
import type { Motion } from "./motion.js";
import { placesOf, type Readings } from "./painter.js";
import { RenderLoop, type Source } from "./render-loop.js";
import "../style/stage.css";

export type { Readings, Source };

interface StageProps extends Highlights {
  lane: Source;
  colouring?: Colouring;
  sharedRange?: Range;
  motion?: Motion;
  /** What Enter and a click do, as in "Enter selects". */
  verb?: string;
  onSelect?(disk: number | undefined): void;
  onReadings?(readings: Readings): void;
  label?: string;
  /** Overlays. */
  children?: ComponentChildren;
}

/** A canvas that is one device pixel off its element is resampled, which would bring back the moiré. */
function followSize(element: HTMLElement, size: Signal<{ width: number; height: number }>): () => void {
  const observer = new ResizeObserver(([{ contentRect, devicePixelContentBoxSize }]) => {
    const exact = (pixels: number | undefined, css: number): number =>
      pixels && Math.abs(pixels - css * devicePixelRatio) < 2 ? pixels : Math.round(css * devicePixelRatio);
    const box = devicePixelContentBoxSize?.[0];
    size.value = {
      width: exact(box?.inlineSize, contentRect.width),
      height: exact(box?.blockSize, contentRect.height),
    };
  });
  const knowsDevicePixels = "devicePixelContentBoxSize" in ResizeObserverEntry.prototype;
  observer.observe(element, { box: knowsDevicePixels ? "device-pixel-content-box" : "content-box" });
  return () => observer.disconnect();
}

function Legend({ loop }: { loop: RenderLoop }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSignal({ width: 0, height: 0 });
  useLayoutEffect(() => followSize(canvas.current as HTMLCanvasElement, size), [size]);
  useLayoutEffect(() => {
    let drawn: unknown[] = [];
    return effect(() => {
      const [frame, context] = [loop.frame.value, canvas.current?.getContext("2d")];
      if (!frame || !context) return;
      const looks = [frame.palette, frame.view.scale, size.value, ...(frame.range ?? [0, 0])];
      if (looks.every((look, k) => look === drawn[k])) return;
      drawn = looks;
      Object.assign(context.canvas, size.value, { ariaLabel: describeLegend(frame) });
      drawLegend(context, frame, size.value.width);
    });
  }, [loop, size]);
  return <canvas ref={canvas} class="legend" role="img" aria-label="Legend" data-testid="legend" />;
}

export function Stage(props: StageProps): JSX.Element {
  const { lane, colouring = "plain", sharedRange, motion = "real", selected, marks, trails } = props;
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
      loop.hasTrails.value = Boolean(trails?.length);
    });
  }, [loop, colouring, sharedRange?.[0], sharedRange?.[1], motion, trails?.length]);

  useLayoutEffect(() => {
    const element = canvas.current as HTMLCanvasElement;
    let reported: Readings | undefined;
    const stops = [
      followSize(element, loop.size),
      loop.start(),
      listen(element, loop, (disk) => latest.current.onSelect?.(disk)),
      loop.frame.subscribe((frame) => {
        if (!frame) return;
        compose(element, frame, latest.current);
        const { readings, colouring, range, view, motion, magnification } = frame;
        const shown = { colouring: range ? colouring : "plain", zoom: view.zoom.toPrecision(4), motion, magnification };
        Object.assign(root.current?.dataset ?? {}, shown, { backEnd: readings.backEnd, disks: frame.system.n });
        if (JSON.stringify(readings) !== JSON.stringify(reported)) latest.current.onReadings?.(readings);
        reported = readings;
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, [loop]);

  useLayoutEffect(() => {
    const frame = loop.frame.peek();
    if (frame && canvas.current) compose(canvas.current, frame, latest.current);
  }, [loop, selected, marks, trails]);

  const empty = useComputed(() => !loop.frame.value).value;
  const approach = (): void => {
    const frame = loop.frame.peek();
    if (frame && selected !== undefined && selected < frame.system.n)
      loop.camera.value = closeUp(frame.view, placesOf(frame), selected);
  };
  const fit = (): void => {
    loop.camera.value = WHOLE_BOX;
  };
  const save = (): void => {
    const frame = loop.frame.peek();
    if (frame && canvas.current) downloadCanvas(`disks-${frame.colouring}`, withLegend(canvas.current, frame));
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
        <IconButton icon="camera" label="Save the picture as PNG" disabled={empty} onClick={save} />
      </div>
      {children}
    </div>
  );
}
