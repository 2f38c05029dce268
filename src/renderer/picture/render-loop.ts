// Keeps a stage's frame current. Frames are painted one at a time, and changes made meanwhile go into the next.

import { computed, effect, signal } from "@preact/signals";
import type { Range } from "../../analysis/colour-scale.js";
import { removedBy } from "../../runs/changes.js";
import { backEnd } from "../back-end.js";
import { stopAll } from "../hooks.js";
import { report, succeeded } from "../notices.js";
import { themeColour } from "../theme.js";
import { resampled, type Surface, type View, viewOf, WHOLE_BOX } from "./camera.js";
import { CanvasPainter } from "./canvas-painter.js";
import type { Colouring } from "./colourings.js";
import type { Highlights } from "./compose.js";
import { FrameMaker, type Scene, type StageFrame } from "./frame.js";
import { GpuPainter } from "./gpu-painter.js";
import type { MotionStyle } from "./motion.js";
import type { Source } from "./source.js";

const nextFrame = (): Promise<unknown> => new Promise(requestAnimationFrame);

/** The longest side of a canvas that browsers draw on. */
const CANVAS_SIDE = 16_384;

/** In pixels. A larger stage is drawn coarser, and stretched. */
function longestSide(): number {
  const { value } = backEnd;
  return Math.min(CANVAS_SIDE, value.kind === "webgpu" ? value.device.limits.maxTextureDimension2D : Infinity);
}

export class RenderLoop {
  readonly camera = signal(WHOLE_BOX);
  readonly colouring = signal<Colouring>("plain");
  readonly sharedRange = signal<Range | undefined>(undefined);
  readonly motion = signal<MotionStyle>("real");
  readonly surface = signal<Surface>({ width: 0, height: 0, ratio: 1 });
  readonly frame = signal<StageFrame | undefined>(undefined);
  highlights: Highlights = {};

  /** Where the camera is now. The frame on the screen may lag behind it. */
  readonly view = computed((): View | undefined => {
    const [system, surface] = [this.source.system.value, this.surface.value];
    const drawn = resampled(surface, Math.min(1, longestSide() / Math.max(surface.width, surface.height)));
    return system && drawn.width > 0 && drawn.height > 0 ? viewOf(this.camera.value, system.box, drawn) : undefined;
  });

  readonly maker = signal<FrameMaker | undefined>(undefined);
  readonly #accent = computed(() => themeColour("accent"));
  #waiting?: { maker: FrameMaker; scene: Scene };
  #painting?: Promise<void>;
  #current: Promise<unknown> = Promise.resolve();

  constructor(readonly source: Source) {}

  /** Draws the source until the function that it returns is called. */
  start(): () => void {
    const { source } = this;
    source.display = {
      request: (system, totals) => {
        const [maker, view] = [this.maker.peek(), this.view.peek()];
        const [colouring, motion] = [this.colouring.peek(), this.motion.peek()];
        return maker && view && maker.request(system, view, { colouring, motion, totals }, this.highlights);
      },
      drawn: () => this.#drawn(),
    };
    // The camera stays where it is when a disk is removed.
    const subject = computed(() => {
      const system = source.system.value;
      return system && (system.subject ?? system.n + removedBy(system.history?.changes).length);
    });
    return stopAll(
      effect(() => this.#choosePainter()),
      effect(() => {
        if (subject.value) this.camera.value = WHOLE_BOX;
      }),
      effect(() => this.#schedule()),
      () => {
        this.#waiting = source.display = undefined;
      },
    );
  }

  /** How the stage shows things now. Reading it subscribes to that. */
  get style(): Omit<Scene, "system" | "picture" | "view"> {
    const [colouring, motion, sharedRange] = [this.colouring.value, this.motion.value, this.sharedRange.value];
    return { colouring, motion, sharedRange, accent: this.#accent.value };
  }

  #choosePainter(): () => void {
    const { value } = backEnd;
    const painter =
      value.kind === "webgpu"
        ? new GpuPainter(value.device)
        : value.kind === "canvas"
          ? new CanvasPainter()
          : undefined;
    this.maker.value = painter && new FrameMaker(painter);
    return () => painter?.destroy();
  }

  #schedule(): void {
    const [system, picture, view] = [this.source.system.value, this.source.picture.value, this.view.value];
    const [maker, { style }] = [this.maker.value, this];
    if (!maker || !system || !view || !picture) return;
    this.#waiting = { maker, scene: { ...style, system, picture, view } };
    this.#painting ??= this.#paintAll();
  }

  async #paintAll(): Promise<void> {
    // Continues outside the calling effect, and after the current task's other changes.
    await undefined;
    while (this.#waiting) {
      const { maker, scene } = this.#waiting;
      this.#waiting = undefined;
      this.#current = this.#paint(maker, scene)
        .catch((error) => report(error, "paint"))
        .then(nextFrame);
      await this.#current;
    }
    this.#painting = undefined;
  }

  async #paint(maker: FrameMaker, scene: Scene): Promise<void> {
    const frame = await maker.make(scene);
    if (!frame) return;
    succeeded("paint");
    const old = this.frame.peek();
    this.frame.value = frame;
    old?.disks?.image.close();
  }

  /** Waits for two frames at most: the latest picture is in one of them, and a long drag would never end. */
  async #drawn(): Promise<void> {
    if (!this.#painting) await nextFrame();
    await undefined;
    await this.#current;
    if (this.frame.peek()?.picture !== this.source.picture.peek()) await this.#current;
  }
}
