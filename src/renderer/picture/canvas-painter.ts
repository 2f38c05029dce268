// The Canvas 2D back end: a worker that measures and draws. The GPU's painter asks it for what no shader computes.
import type { Answers, Request, Shading } from "./canvas-painter.worker.js";
import type { Painter, Painting, Scene } from "./painter.js";

export class CanvasPainter implements Painter {
  #worker?: Worker;
  #sent?: Scene;
  #abandon?: () => void;

  paint(scene: Scene): Promise<Painting | undefined> {
    return this.#ask("paint", scene);
  }

  shade(scene: Scene): Promise<Shading | undefined> {
    return this.#ask("shade", scene);
  }

  /** Ends the worker. The next task starts another. */
  destroy(): void {
    this.#worker?.terminate();
    this.#worker = this.#sent = undefined;
    this.#abandon?.();
  }

  #ask<Task extends keyof Answers>(task: Task, scene: Scene): Promise<Answers[Task] | undefined> {
    this.#worker ??= new Worker(new URL("./canvas-painter.worker.ts", import.meta.url), { type: "module" });
    const worker = this.#worker;
    const system = scene.system === this.#sent?.system ? undefined : scene.system;
    const picture = !system && scene.picture === this.#sent?.picture ? undefined : scene.picture;
    this.#sent = scene;
    return new Promise((resolve, reject) => {
      this.#abandon = () => resolve(undefined);
      worker.onmessage = ({ data }: MessageEvent<Answers[Task]>) => resolve(data);
      worker.onerror = ({ message }) => {
        reject(new Error(`The disks could not be drawn (${message ?? "no worker"}). Reload the window.`));
        this.destroy();
      };
      worker.postMessage({ ...scene, task, system, picture } satisfies Request);
    });
  }
}
