// The pointer, the wheel and the keys on a stage.
import { isInBox, nearestDisk, type Pixel, panned, WHOLE_BOX, zoomed } from "./camera.js";
import { clickZooms } from "./level-of-detail.js";
import type { RenderLoop } from "./render-loop.js";

export const ZOOM_STEP = 1.6;
const CLICK_ZOOM = 4;
/** In CSS pixels: how far the pointer may move during a click, and by how much it may miss a disk. */
const SLACK = 4;
const ARROW_STEP = 60;
const ARROWS: Record<string, Pixel> = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** The logarithm of the zoom for a wheel's pixel, line and page. */
const WHEEL_RATES = [0.002, 0.06, 0.5];

export function zoomBy({ view, camera }: RenderLoop, factor: number, about?: Pixel): void {
  if (view.value) camera.value = zoomed(view.value, factor, about);
}

function panBy({ view, camera }: RenderLoop, dx: number, dy: number): void {
  if (view.value) camera.value = panned(view.value, [dx * view.value.ratio, dy * view.value.ratio]);
}

/** Picks the disk at a pixel, or the one nearest to the centre. Where they are too small, it zooms in instead. */
function pick(loop: RenderLoop, select: (disk?: number) => void, pixel?: Pixel): void {
  const frame = loop.frame.value;
  if (!frame) return;
  const { system, view, picture, radii, places } = frame;
  if (pixel && !isInBox(view, pixel)) select(undefined);
  else if (frame.diskShare === 0 || clickZooms(system, view)) zoomBy(loop, CLICK_ZOOM, pixel);
  else {
    const { disk: place, gap } = nearestDisk(view, radii, places, pixel ?? [view.width / 2, view.height / 2]);
    const hit = gap <= (pixel ? SLACK * view.ratio : Number.MAX_VALUE);
    select(hit ? (picture.subset?.disks[place] ?? place) : undefined);
  }
}

/** Listens until the function that it returns is called. */
export function listen(canvas: HTMLElement, loop: RenderLoop, select: (disk?: number) => void): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal, passive: false };
  const pixelOf = (event: MouseEvent): Pixel => {
    const { left, top } = canvas.getBoundingClientRect();
    const ratio = loop.view.value?.ratio ?? 1;
    return [(event.clientX - left) * ratio, (event.clientY - top) * ratio];
  };
  let grip: { x: number; y: number; dragged: boolean } | undefined;

  const press = (event: PointerEvent): void => {
    if (event.button !== 0 || !event.isPrimary) return;
    canvas.setPointerCapture(event.pointerId);
    grip = { x: event.clientX, y: event.clientY, dragged: false };
  };
  const move = ({ clientX: x, clientY: y, isPrimary }: PointerEvent): void => {
    if (!grip || !isPrimary || (!grip.dragged && Math.hypot(x - grip.x, y - grip.y) < SLACK)) return;
    panBy(loop, x - grip.x, y - grip.y);
    grip = { x, y, dragged: true };
  };
  const release = (event: PointerEvent): void => {
    if (event.type === "pointerup" && grip?.dragged === false) pick(loop, select, pixelOf(event));
    grip = undefined;
  };
  const wheel = (event: WheelEvent): void => {
    event.preventDefault();
    zoomBy(loop, Math.exp(-event.deltaY * WHEEL_RATES[event.deltaMode]), pixelOf(event));
  };
  const type = (event: KeyboardEvent): void => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS) panBy(loop, ARROW_STEP * ARROWS[key][0], ARROW_STEP * ARROWS[key][1]);
    else if (key === "+" || key === "=") zoomBy(loop, ZOOM_STEP);
    else if (key === "-" || key === "−") zoomBy(loop, 1 / ZOOM_STEP);
    else if (key === "0") loop.camera.value = WHOLE_BOX;
    else if (key === "Enter") pick(loop, select);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  canvas.addEventListener("pointerdown", press, options);
  canvas.addEventListener("pointermove", move, options);
  canvas.addEventListener("pointerup", release, options);
  canvas.addEventListener("pointercancel", release, options);
  canvas.addEventListener("wheel", wheel, options);
  canvas.addEventListener("keydown", type, options);
  return () => listening.abort();
}
