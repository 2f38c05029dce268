import type { HandlersOf } from "../../../protocol/api.js";
import type { STUDY_REQUESTS } from "../../../protocol/requests/studies.js";
import type { StudyRunner } from "../study-runner.js";

export function studyHandlers(studies: StudyRunner): HandlersOf<typeof STUDY_REQUESTS> {
  return {
    startStudy: ({ study, settings }) => studies.start(study, settings),
    cancelStudy: () => studies.cancel(),
    study: ({ study, have }) => studies.view(study, have),
  };
}
