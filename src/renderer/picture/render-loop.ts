// Keeps a stage's frame current. One is painted at a time, and all that changes meanwhile makes one more.
import { computed, effect, signal } from "@preact/signals";
import { backEnd } from "../gpu/device.js";
import type { LaneMirror } from "../lane.js";
import { report } from "../notices.js";
import { themeColour } from "../theme.js";
import { type View, viewOf, WHOLE_BOX } from "./camera.js";
import { CanvasPainter } from "./canvas-painter.js";
import type { Colouring } from "./colourings.js";
import type { Frame } from "./compose.js";
import { GpuPainter } from "./gpu-painter.js";
import type { Painter, Scene } from "./painter.js";
import { paletteOf } from "./palette.js";

export type Source = Pick<LaneMirror, "system" | "picture" | "want" | "drawn">;

const nextFrame = (): Promise<unknown> => new Promise(requestAnimationFrame);

export class RenderLoop {
  readonly camera = signal(WHOLE_BOX);
  readonly colouring = signal<Colouring>("plain");
  /** Of the canvas, in device pixels. */
  readonly size = signal({ width: 0, height: 0 });
  readonly frame = signal<Frame | undefined>(undefined);

  /** Where the camera is now. The frame on the screen may lag behind it. */
  readonly view = computed((): View | undefined => {
    const [system, { width, height }] = [this.lane.system.value, this.size.value];
    return system && width > 0 && height > 0 ? viewOf(this.camera.value, system.box, width, height) : undefined;
  });

  readonly #painter = signal<Painter | undefined>(undefined);
  readonly #palette = computed(() => paletteOf(this.colouring.value, themeColour("accent")));
  #waiting?: { painter: Painter; scene: Scene };
  #painting?: Promise<void>;
  #current: Promise<unknown> = Promise.resolve();

  constructor(private readonly lane: Source) {}

  /** Draws the lane until the function that it returns is called. */
  start(): () => void {
    const { lane } = this;
    const before = lane.drawn;
    lane.drawn = () => this.#drawn();
    const n = computed(() => lane.system.value?.n);
    const wantsAreas = computed(() => {
      const readings = this.frame.value?.readings;
      return this.colouring.value === "area" && (backEnd.value.kind === "canvas" || readings?.unresolved === true);
    });
    const wantsDisplacements = computed(() => this.colouring.value === "displacement");
    const stops = [
      effect(() => this.#choosePainter()),
      effect(() => lane.want({ areas: wantsAreas.value, displacements: wantsDisplacements.value })),
      effect(() => {
        if (n.value) this.camera.value = WHOLE_BOX;
      }),
      effect(() => this.#request()),
    ];
    return () => {
      for (const stop of stops) stop();
      this.#waiting = undefined;
      lane.drawn = before;
      lane.want({ areas: false, displacements: false });
    };
  }

  #choosePainter(): () => void {
    const { value } = backEnd;
    const painter =
      value.kind === "webgpu"
        ? new GpuPainter(value.device)
        : value.kind === "canvas"
          ? new CanvasPainter()
          : undefined;
    this.#painter.value = painter;
    return () => painter?.destroy();
  }

  #request(): void {
    const [system, picture, view] = [this.lane.system.value, this.lane.picture.value, this.view.value];
    const [painter, colouring, palette] = [this.#painter.value, this.colouring.value, this.#palette.value];
    if (!painter || !system || !view || picture?.positions.length !== 2 * system.n) return;
    this.#waiting = { painter, scene: { system, picture, view, colouring, palette } };
    this.#painting ??= this.#paintAll();
  }

  async #paintAll(): Promise<void> {
    // Leaves the effect that called, and lets the changes of one task gather.
    await undefined;
    while (this.#waiting) {
      const { painter, scene } = this.#waiting;
      this.#waiting = undefined;
      this.#current = this.#paint(painter, scene).catch(report).then(nextFrame);
      await this.#current;
    }
    this.#painting = undefined;
  }

  async #paint(painter: Painter, scene: Scene): Promise<void> {
    const painting = await painter.paint(scene);
    if (!painting) return;
    const old = this.frame.peek();
    this.frame.value = { ...scene, ...painting };
    old?.image.close();
  }

  /** The latest picture is in the frame under way or in the one after it. Later ones, of a long drag, don't count. */
  async #drawn(): Promise<void> {
    if (!this.#painting) await nextFrame();
    await undefined;
    await this.#current;
    if (this.frame.peek()?.picture !== this.lane.picture.peek()) await this.#current;
  }
}
