// A study as the window sees it.
import type { Findings } from "../studies/findings.js";
import type { StudyName, StudySettings } from "../studies/forms.js";
import type { Named } from "./kept.js";

export interface StudyEntry extends Named {
  state: Exclude<StudyView["state"], "cancelled">;
  /** Milliseconds since 1970. */
  madeAt: number;
  /** Missing where study.json can't be read. */
  stored?: { study: StudyName; settings: Record<string, unknown> };
}

export interface StudyList {
  folder: string;
  /** The latest first. */
  studies: StudyEntry[];
}

export interface StudyView extends Named {
  /** Changes whenever anything else here does. */
  edition: string;
  /** `unfinished` is one that was found so in its folder. */
  state: "running" | "done" | "cancelled" | "failed" | "unfinished";
  study: StudyName;
  settings: StudySettings;
  done: number;
  total: number;
  /** Words to follow the count of tasks, while some are equilibrating. */
  activity: string;
  findings: Findings;
  /** What is missing, and why. */
  message?: string;
  folder: string;
  /** What finishes it in a terminal. */
  command: string;
}
