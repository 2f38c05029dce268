import type { HandlersOf } from "../../../protocol/api.js";
import type { LaneName } from "../../../protocol/lane.js";
import type { LANE_REQUESTS } from "../../../protocol/requests/lanes.js";
import type { Explorer } from "../explorer.js";
import type { Lane } from "../lane/lane.js";

export function laneHandlers(lanes: Record<LaneName, Lane>, explorer: Explorer): HandlersOf<typeof LANE_REQUESTS> {
  return {
    start: async ({ lane, settings, pace, sameDisks }) => {
      if (lane === "explore") await explorer.start(settings, pace, sameDisks ? "same" : undefined);
      else await lanes[lane].start({ settings }, pace);
      return settings;
    },
    change: (change) => explorer.change(change),
    cancel: () => explorer.cancel(),
    pace: ({ lane, pace }) => lanes[lane].pace(pace),
    step: ({ lane }) => lanes[lane].step(),
    advance: ({ lane, ...goal }) => lanes[lane].advance(goal),
    look: ({ lane, look }) => (lane === "explore" ? explorer : lanes[lane]).look(look),
  };
}
