// The state behind the window. It outlives any page, so a reload rejoins what is running.
import type { Handlers } from "../protocol/api.js";
import type { LaneName } from "../protocol/lane.js";
import { checkStart } from "../simulation/start.js";
import { Lane } from "./lane/lane.js";
import { loadPreferences, savePreferences } from "./preferences.js";
import { StudyDesk } from "./study-desk.js";

export class Laboratory {
  readonly lanes: Record<LaneName, Lane> = { explore: new Lane(), metropolis: new Lane(), rfmc: new Lane() };
  readonly #studies = new StudyDesk((quiet) => {
    for (const lane of Object.values(this.lanes)) lane.hold("study", quiet);
  });

  /** `home` is the one folder in which the window keeps things. */
  constructor(private readonly home: string) {}

  readonly handlers: Handlers = {
    start: ({ lane, settings, pace }) => {
      checkStart(settings);
      this.lanes[lane].start({ settings, pace });
      return settings;
    },
    pace: ({ lane, pace }) => this.lanes[lane].pace(pace),
    step: ({ lane }) => this.lanes[lane].step(),
    look: ({ lane, look }) => this.lanes[lane].look(look),
    racing: (racing) => this.lanes.explore.hold("race", racing),
    preferences: () => loadPreferences(this.home),
    prefer: (preferences) => savePreferences(this.home, preferences),
    startStudy: ({ study, settings }) => this.#studies.start(study, settings),
    cancelStudy: () => this.#studies.cancel(),
    study: ({ study, have }) => this.#studies.view(study, have),
  };

  async close(): Promise<void> {
    await Promise.all([this.#studies.cancel(), ...Object.values(this.lanes).map((lane) => lane.stop())]);
  }
}
