// What the window can ask about studies.
import { z } from "zod";
import { STUDY_NAMES } from "../../studies/forms.js";
import type { StudyView } from "../studies.js";

const study = z.enum(STUDY_NAMES);

export const STUDY_REQUESTS = {
  startStudy: z.object({ study, settings: z.record(z.string(), z.unknown()) }),
  cancelStudy: z.null(),
  study: z.object({ study, have: z.string().optional() }),
};

export interface StudyResults {
  study: StudyView | null;
}
