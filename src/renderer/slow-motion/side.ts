// One method in the slow view. It shows the kernel's draws one by one, and asks for more when they run out.
import { signal } from "@preact/signals";
import type { Rival } from "../../engines/local/auto.js";
import type { Draw, Stretch } from "../../protocol/slow-motion.js";
import { takingTurns, wait } from "../../support/waiting.js";
import { server } from "../connection.js";

const MOST_DARTS = 240;

export interface SlowMoment {
  stretch: Stretch;
  /** The latest, and whether its point has come down yet. RFMC first shows only the disk that it has picked. */
  draw?: Draw;
  landed: boolean;
  trials: number;
  moves: number;
  /** Where the latest points fell in the box. */
  darts: readonly { key: number; x: number; y: number; accepted: boolean }[];
}

export class Side {
  readonly moment = signal<SlowMoment | undefined>(undefined);
  #epsilon = 0;
  #left: Draw[] = [];
  readonly #queue = takingTurns();
  #hurry?: () => void;

  constructor(readonly method: Rival) {}

  /** `hurried` resolves once further work waits behind this, so that quick presses leave no backlog. */
  #inTurn(work: (hurried: Promise<void>) => Promise<void>): Promise<void> {
    this.#hurry?.();
    const hurried = new Promise<void>((resolve) => {
      this.#hurry = resolve;
    });
    return this.#queue(() => work(hurried));
  }

  start(epsilon: number, seed: number): Promise<void> {
    return this.#inTurn(async () => {
      const stretch = await server.call("slowMotion", { method: this.method, epsilon, seed });
      [this.#epsilon, this.#left] = [epsilon, [...stretch.draws]];
      this.moment.value = { stretch, landed: false, trials: 0, moves: 0, darts: [] };
    });
  }

  /** One trial or one event. The picked disk shows for so long before its point lands. */
  step(pickMilliseconds: number): Promise<void> {
    return this.#inTurn(async (hurried) => {
      const before = this.moment.peek();
      if (!before) return;
      let { stretch } = before;
      if (this.#left.length === 0) {
        stretch = await server.call("slowMotion", {
          method: this.method,
          epsilon: this.#epsilon,
          positions: stretch.after,
        });
        this.#left = [...stretch.draws];
      }
      const draw = this.#left.shift() as Draw;
      if (this.method === "rfmc") {
        this.moment.value = { ...before, stretch, draw, landed: false };
        await Promise.race([wait(pickMilliseconds), hurried]);
      }
      const { disk, displacement, accepted } = draw;
      const [x, y] = displacement.map((offset, axis) => stretch.positions[2 * disk + axis] + offset);
      const trials = before.trials + draw.trials;
      const darts = [...before.darts.slice(1 - MOST_DARTS), { key: trials, x, y, accepted }];
      this.moment.value = { stretch, draw, landed: true, trials, moves: before.moves + Number(accepted), darts };
    });
  }
}
