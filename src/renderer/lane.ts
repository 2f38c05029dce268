// The window's copy of one lane. It asks for the next view only when the last is drawn, so frames never queue.

import { batch, signal } from "@preact/signals";
import type { LaneName, LaneView, Look, Pace, ReadyView } from "../protocol/lane.js";
import type { SaveStatus } from "../protocol/runs.js";
import type { Sample } from "../runs/columns.js";
import type { SettingsInput } from "../simulation/settings.js";
import { wait } from "../support/waiting.js";
import { server } from "./connection.js";
import { repeat } from "./hooks.js";
import { report } from "./notices.js";
import { type Display, NO_DISKS, type PictureRequest, type Source, type Still } from "./picture/source.js";

export type Phase = Exclude<LaneView, ReadyView> | { state: "ready" | "unknown" };
type Wants = Pick<Look, "inspect" | "measure">;

const QUIET_MILLISECONDS = 60;
const READY: Phase = { state: "ready" };

export class LaneMirror implements Source {
  readonly phase = signal<Phase>({ state: "unknown" });
  readonly system = signal<ReadyView["system"]>(undefined);
  readonly status = signal<ReadyView["status"] | undefined>(undefined);
  readonly picture = signal<ReadyView["picture"]>(undefined);
  readonly samples = signal<readonly Sample[]>([]);
  readonly inspection = signal<ReadyView["inspection"]>(undefined);
  readonly keeping = signal<SaveStatus>({});
  readonly event = signal<ReadyView["event"]>(undefined);

  display?: Display;
  #wants: Wants = {};
  #totals?: { totalArea: boolean };
  /** All that the latest look asked for. When that changes, the same disks make another picture. */
  #asked = "";
  /** Who waits for the next view. Undefined while the lane isn't followed. */
  #waiting?: (() => void)[];

  constructor(readonly name: LaneName) {}

  /** Changes what each view brings along. */
  want(wants: Wants): void {
    this.#wants = { ...this.#wants, ...wants };
  }

  /** The next picture covers all disks, wherever the camera looks. With `totalArea`, it has the kernel's ΣA_i too. */
  wantTotals(totalArea: boolean): void {
    this.#totals = { totalArea: totalArea || Boolean(this.#totals?.totalArea) };
  }

  async still(wanted: PictureRequest & Pick<Look, "areas">): Promise<Still> {
    const known = this.system.peek();
    const have = known && { run: known.run, accepted: -1, samples: this.samples.peek().length };
    const view = await server.call("look", { lane: this.name, look: { ...wanted, have } });
    const { system = known, picture } = view.state === "ready" ? view : { picture: undefined };
    if (!system || !picture) throw new Error("The simulation is being set up, or has stopped.");
    return { system, picture };
  }

  /** Resolves once the copy shows the new run. */
  async start(settings: SettingsInput, pace: Pace): Promise<void> {
    await server.call("start", { lane: this.name, settings, pace });
    await this.nextView();
  }

  nextView(): Promise<void> {
    return new Promise((resolve) => this.#waiting?.push(resolve) ?? resolve());
  }

  setPace(pace: Pace): void {
    server.call("pace", { lane: this.name, pace }).catch(report);
  }

  /** Keeps the copy current until the function that it returns is called. */
  follow(): () => void {
    const waiting: (() => void)[] = [];
    this.#waiting = waiting;
    const stop = repeat(async (signal) => {
      const served = waiting.splice(0);
      const view = await this.#look().catch(report);
      if (view && !signal.aborted) this.#take(view);
      for (const resolve of served) resolve();
      await ((view?.state === "ready" && view.picture && this.display?.drawn()) || wait(QUIET_MILLISECONDS));
    });
    return () => {
      stop();
      this.#waiting = undefined;
      for (const resolve of waiting) resolve();
    };
  }

  #look(): Promise<LaneView> {
    const [system, totals] = [this.system.peek(), this.#totals];
    const wanted = { ...this.#wants, ...((system && this.display?.request(system, Boolean(totals))) ?? NO_DISKS) };
    const asked = JSON.stringify(wanted);
    const accepted = totals || asked !== this.#asked ? -1 : (this.picture.peek()?.accepted ?? -1);
    const have = system && { run: system.run, accepted, samples: this.samples.peek().length };
    const look = { ...wanted, ...totals, have };
    [this.#asked, this.#totals] = [asked, undefined];
    return server.call("look", { lane: this.name, look });
  }

  #take(view: LaneView): void {
    batch(() => {
      this.phase.value = view.state === "ready" ? READY : view;
      if (view.state !== "ready") {
        this.#asked = "";
        return;
      }
      if (view.system) {
        this.system.value = view.system;
        this.samples.value = [];
      }
      if (view.picture) this.picture.value = view.picture;
      if (view.samples.length > 0) this.samples.value = [...this.samples.value, ...view.samples];
      this.status.value = view.status;
      if (JSON.stringify(view.keeping ?? {}) !== JSON.stringify(this.keeping.value))
        this.keeping.value = view.keeping ?? {};
      if (view.picture || view.inspection?.disk !== this.inspection.value?.disk) {
        this.inspection.value = view.inspection;
        this.event.value = view.event;
      }
    });
  }
}
