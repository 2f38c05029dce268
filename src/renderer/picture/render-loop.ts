// Keeps a stage's frame current. One is painted at a time, and all that changes meanwhile makes one more.
import { computed, effect, signal } from "@preact/signals";
import { removedBy } from "../../runs/changes.js";
import { backEnd } from "../gpu/device.js";
import type { LaneMirror } from "../lane.js";
import { report, succeeded } from "../notices.js";
import { themeColour } from "../theme.js";
import { type View, viewOf, WHOLE_BOX } from "./camera.js";
import { CanvasPainter } from "./canvas-painter.js";
import type { Colouring, Range } from "./colourings.js";
import type { Frame } from "./compose.js";
import { GpuPainter } from "./gpu-painter.js";
import { type Motion, magnificationFor, magnifiedPositions, typicalMove } from "./motion.js";
import type { Painter, Scene } from "./painter.js";
import { paletteOf } from "./palette.js";

export type Source = Pick<LaneMirror, "system" | "picture" | "want" | "drawn">;

const nextFrame = (): Promise<unknown> => new Promise(requestAnimationFrame);

export class RenderLoop {
  readonly camera = signal(WHOLE_BOX);
  readonly colouring = signal<Colouring>("plain");
  readonly sharedRange = signal<Range | undefined>(undefined);
  readonly motion = signal<Motion>("real");
  readonly hasTrails = signal(false);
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
    // The camera stays where it is when a disk is removed.
    const n = computed(
      () => lane.system.value && lane.system.value.n + removedBy(lane.system.value.history?.changes).length,
    );
    const wantsAreas = computed(() => {
      const readings = this.frame.value?.readings;
      return this.colouring.value === "area" && (backEnd.value.kind === "canvas" || readings?.unresolved === true);
    });
    const wantsDisplacements = computed(() => this.colouring.value === "displacement");
    const wantsMoves = computed(() => this.motion.value !== "real" || this.hasTrails.value);
    const stops = [
      effect(() => this.#choosePainter()),
      effect(() =>
        lane.want({ areas: wantsAreas.value, displacements: wantsDisplacements.value, moves: wantsMoves.value }),
      ),
      effect(() => {
        if (n.value) this.camera.value = WHOLE_BOX;
      }),
      effect(() => this.#request()),
    ];
    return () => {
      for (const stop of stops) stop();
      this.#waiting = undefined;
      lane.drawn = before;
      lane.want({ areas: false, displacements: false, moves: false });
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
    const [sharedRange, motion] = [this.sharedRange.value, this.motion.value];
    this.#waiting = {
      painter,
      scene: { system, picture, view, colouring, palette, sharedRange, motion, magnification: 1 },
    };
    this.#painting ??= this.#paintAll();
  }

  async #paintAll(): Promise<void> {
    // Leaves the effect that called, and lets the changes of one task gather.
    await undefined;
    while (this.#waiting) {
      const { painter, scene } = this.#waiting;
      this.#waiting = undefined;
      this.#current = this.#paint(painter, scene)
        .catch((error) => report(error, "paint"))
        .then(nextFrame);
      await this.#current;
    }
    this.#painting = undefined;
  }

  /** Lanes that share a range of displacements share their magnification too. */
  #magnified(scene: Scene): Scene {
    const { system, picture, view, motion, sharedRange } = scene;
    const { moves } = picture;
    if (motion === "real" || !moves) return { ...scene, motion: "real" };
    const before = sharedRange ? 0 : (this.frame.peek()?.magnification ?? 0);
    const magnification = magnificationFor(motion, sharedRange?.[1] ?? typicalMove(moves), view.scale, before);
    const magnified =
      motion === "magnified" && magnification > 1
        ? magnifiedPositions(system, picture, moves, magnification)
        : undefined;
    return { ...scene, magnification, magnified };
  }

  async #paint(painter: Painter, plain: Scene): Promise<void> {
    const scene = this.#magnified(plain);
    const painting = await painter.paint(scene);
    if (!painting) return;
    succeeded("paint");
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
