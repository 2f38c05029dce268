// The Canvas 2D back end. The main process measures the disks, and a worker draws them.
import type { SystemInfo } from "../../protocol/lane.js";
import type { Picture } from "../../protocol/picture.js";
import type { Drawing, Painter, Readings } from "./painter.js";

export class CanvasPainter implements Painter {
  readonly name = "canvas";
  readonly measures = false;
  #worker?: Worker;
  #abandon?: () => void;

  async load(_system: SystemInfo, { accepted, phi6, totalArea }: Picture): Promise<{ readings?: Readings }> {
    return { readings: phi6 === undefined ? undefined : { accepted, phi6, kernelArea: totalArea, unresolved: false } };
  }

  draw(drawing: Drawing): Promise<ImageBitmap | undefined> {
    this.#worker ??= new Worker(new URL("./canvas-painter.worker.ts", import.meta.url), { type: "module" });
    const worker = this.#worker;
    return new Promise((resolve, reject) => {
      this.#abandon = () => resolve(undefined);
      worker.onmessage = ({ data }: MessageEvent<ImageBitmap>) => resolve(data);
      worker.onerror = ({ message }) => {
        reject(new Error(`The disks could not be drawn (${message ?? "no worker"}).`));
        this.destroy();
      };
      // A view of a message would be copied with all else that the message holds.
      const [places, radii] = [drawing.places.slice(), drawing.radii.slice()];
      worker.postMessage({ ...drawing, places, radii }, [places.buffer, radii.buffer]);
    });
  }

  /** Ends the worker. The next drawing starts another. */
  destroy(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#abandon?.();
  }
}
