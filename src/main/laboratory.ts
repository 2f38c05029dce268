// The state behind the window. It outlives any page, so a reload rejoins what is running.
import type { Handlers } from "../protocol/api.js";
import type { LaneName } from "../protocol/lane.js";
import { checkStart } from "../simulation/start.js";
import { Lane } from "./lane/lane.js";

export class Laboratory {
  readonly lanes: Record<LaneName, Lane> = { explore: new Lane(), metropolis: new Lane(), rfmc: new Lane() };

  readonly handlers: Handlers = {
    start: ({ lane, settings, pace }) => {
      checkStart(settings);
      this.lanes[lane].start({ settings, pace });
    },
    pace: ({ lane, pace }) => this.lanes[lane].pace(pace),
    step: ({ lane }) => this.lanes[lane].step(),
    look: ({ lane, look }) => this.lanes[lane].look(look),
  };

  async close(): Promise<void> {
    await Promise.all(Object.values(this.lanes).map((lane) => lane.stop()));
  }
}
