// Which pages watch the race and which the explorer. A page that closes, however it does, watches nothing.
import { type LaneName, RACE_LANES } from "../../protocol/lane.js";
import type { Lane } from "./lane/lane.js";

export class Audience {
  readonly #pages = { race: new Set<object>(), explorer: new Set<object>() };

  constructor(private readonly lanes: Record<LaneName, Lane>) {}

  /** The race rests once its last page has left. The explorer leaves it the cores, unless someone watches that too. */
  watch(view: "race" | "explorer", page: object, watching: boolean): void {
    const { race, explorer } = this.#pages;
    const wasRacing = race.size > 0;
    this.#pages[view][watching ? "add" : "delete"](page);
    const racing = race.size > 0;
    if (racing !== wasRacing) for (const name of RACE_LANES) this.lanes[name].hold("unwatched", !racing);
    this.lanes.explore.hold("race", racing && explorer.size === 0);
  }

  leave(page: object): void {
    this.watch("race", page, false);
    this.watch("explorer", page, false);
  }
}
