// What the window can ask about studies.
import { z } from "zod";
import { STUDY_NAMES } from "../../studies/forms.js";
import { titleSchema } from "../kept.js";
import type { StudyList, StudyView } from "../studies.js";

/** By its folder's name. */
const kept = z.object({ name: z.string() });

export const STUDY_REQUESTS = {
  studies: z.null(),
  study: kept.extend({ have: z.string().optional() }),
  startStudy: z.object({ study: z.enum(STUDY_NAMES), settings: z.record(z.string(), z.unknown()) }),
  continueStudy: kept,
  cancelStudy: kept,
  nameStudy: kept.extend({ title: titleSchema }),
  /** Moves its folder to the bin. */
  deleteStudy: kept,
};

export interface StudyResults {
  studies: StudyList;
  /** Null while the edition that the page has is the latest. */
  study: StudyView | null;
  /** The new folder's name. */
  startStudy: string;
}
