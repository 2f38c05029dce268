// A study as the window sees it.
import type { Findings } from "../studies/findings.js";
import type { StudySettings } from "../studies/forms.js";

export interface StudyView {
  /** Changes whenever anything else here does. */
  edition: string;
  state: "running" | "done" | "cancelled" | "failed";
  settings: StudySettings;
  done: number;
  total: number;
  findings: Findings;
  /** What is missing, and why. */
  message?: string;
}
