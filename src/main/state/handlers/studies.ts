import type { HandlersOf } from "../../../protocol/api.js";
import type { STUDY_REQUESTS } from "../../../protocol/requests/studies.js";
import { writeTitle } from "../../../runs/title.js";
import type { StudyRunner } from "../study-runner.js";

export function studyHandlers(studies: StudyRunner): HandlersOf<typeof STUDY_REQUESTS> {
  return {
    studies: () => studies.list(),
    study: ({ name, have }) => studies.view(name, have),
    startStudy: ({ study, settings }) => studies.start(study, settings),
    continueStudy: ({ name }) => studies.continue(name),
    cancelStudy: ({ name }) => studies.cancel(name),
    nameStudy: ({ name, title }) => writeTitle(studies.saved.pathOf(name), title),
    deleteStudy: ({ name }) => studies.delete(name),
  };
}
