// The Canvas 2D back end. The main process measures the disks, and a worker draws them.
import type { SystemInfo } from "../../protocol/lane.js";
import type { Picture } from "../../protocol/picture.js";
import { transferring } from "../../support/rpc.js";
import { WorkerStopped, workerHandle } from "../worker.js";
import type { PainterApi } from "./canvas-painter.worker.js";
import type { Drawing, Painter, Readings } from "./painter.js";
import type { ShadedDrawing } from "./raster.js";

export class CanvasPainter implements Painter {
  readonly name = "canvas";
  readonly measures = false;
  readonly #worker = workerHandle<PainterApi>(
    () => new Worker(new URL("./canvas-painter.worker.ts", import.meta.url), { type: "module" }),
  );

  async load(_system: SystemInfo, { accepted, phi6, totalArea }: Picture): Promise<{ readings?: Readings }> {
    return { readings: phi6 === undefined ? undefined : { accepted, phi6, kernelArea: totalArea, unresolved: false } };
  }

  async draw(drawing: Drawing): Promise<ImageBitmap | undefined> {
    // Both are views of a whole WebSocket message, all of which would be copied with them.
    const [places, radii] = [drawing.places.slice(), drawing.radii.slice()];
    const own = { ...(drawing as ShadedDrawing), places, radii };
    return this.#worker.call("draw", transferring(own, [places.buffer, radii.buffer])).catch((error) => {
      if (error instanceof WorkerStopped) return undefined;
      throw new Error(`The disks could not be drawn (${error.message}).`);
    });
  }

  destroy(): void {
    this.#worker.stop();
  }
}
