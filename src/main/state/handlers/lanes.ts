import type { HandlersOf } from "../../../protocol/api.js";
import type { LaneName } from "../../../protocol/lane.js";
import type { LANE_REQUESTS } from "../../../protocol/requests/lanes.js";
import type { Explorer } from "../explorer.js";
import type { Films } from "../lane/films.js";
import type { Lane } from "../lane/lane.js";

export function laneHandlers(
  lanes: Record<LaneName, Lane>,
  explorer: Explorer,
  films: Films,
): HandlersOf<typeof LANE_REQUESTS> {
  return {
    start: ({ lane, settings, pace }) =>
      lane === "explore" ? explorer.start(settings, pace) : lanes[lane].start({ settings }, pace),
    reset: ({ run, pace, dynamics }) => explorer.reset(run, pace, dynamics),
    change: ({ run, change }) => explorer.change(run, change),
    cancel: () => explorer.cancel(),
    pace: ({ lane, pace }) => lanes[lane].pace(pace),
    step: ({ run }) => lanes.explore.step(run),
    film: ({ run, from }, page) => films.open(page, run, from),
    filmTo: (sweeps, page) => films.of(page).call("advanceTo", sweeps),
    filmPicture: (look, page) => films.of(page).call("picture", look),
    endFilm: (_, page) => films.end(page),
    look: ({ lane, look }) => (lane === "explore" ? explorer : lanes[lane]).look(look),
  };
}
