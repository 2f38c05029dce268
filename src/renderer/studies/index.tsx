// The studies: a form at the left, and figures that fill in as the tasks end.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { StudyView } from "../../protocol/studies.js";
import { defaultsOf, PRESETS, presetsOf, STUDY_FORMS, STUDY_NAMES, type StudyName } from "../../studies/forms.js";
import { InputError } from "../../support/errors.js";
import { wait } from "../../support/waiting.js";
import { server } from "../connection.js";
import { Select } from "../controls/fields.js";
import { IconButton } from "../controls/icons.js";
import { repeat, setter } from "../hooks.js";
import { report } from "../notices.js";
import { latestStudy } from "../shared.js";
import { draftOf, type StudyDraft, settingsOf } from "./draft.js";
import { StudyForm } from "./form.js";
import { Results } from "./results.js";
import "../style/studies.css";

const POLL_MILLISECONDS = 300;
const TITLES = Object.fromEntries(STUDY_NAMES.map((name) => [name, STUDY_FORMS[name].title]));

// These outlast a visit to another tab.
const chosen = signal<StudyName | undefined>(undefined);
const drafts = signal<Partial<Record<StudyName, StudyDraft>>>({});

/** The main process's latest study of this kind. It changes only when there is news. */
function useStudy(study: StudyName): StudyView | null {
  const [view, setView] = useState<StudyView | null>(null);
  useEffect(() => {
    let have: string | undefined;
    return repeat(async (signal) => {
      const news = await server.call("study", { study, have }).catch(report);
      if (news && !signal.aborted) {
        have = news.edition;
        setView(news);
      }
      await wait(POLL_MILLISECONDS);
    });
  }, [study]);
  return view;
}

function StudyPanel({ study }: { study: StudyName }): JSX.Element {
  const view = useStudy(study);
  const [refusal, setRefusal] = useState<InputError>();
  const draft = drafts.value[study] ?? draftOf(study, view?.settings);
  const edit = (next: StudyDraft): void => {
    setRefusal(undefined);
    drafts.value = { ...drafts.value, [study]: next };
  };
  const run = async (): Promise<void> => {
    try {
      await server.call("startStudy", { study, settings: settingsOf(study, drafts.peek()[study] ?? draft) });
      setRefusal(undefined);
    } catch (error) {
      if (error instanceof InputError && error.setting) setRefusal(error);
      else report(error);
    }
  };
  return (
    <>
      <section class="sidebar" aria-label="Settings">
        <Select<StudyName> label="Study" value={study} options={TITLES} onChange={setter(chosen)} />
        <div class="pair">
          <button type="button" onClick={() => edit(draftOf(study))}>
            Quick sizes
          </button>
          {presetsOf(study).map(([name, preset]) => (
            <button key={name} type="button" onClick={() => edit(draftOf(study, defaultsOf(study, preset)))}>
              {PRESETS[name].label}
            </button>
          ))}
        </div>
        <StudyForm study={study} draft={draft} refusal={refusal} onChange={edit} />
        {view?.state === "running" ? (
          <IconButton
            spelled
            icon="close"
            label="Cancel"
            onClick={() => server.call("cancelStudy", null).catch(report)}
          />
        ) : (
          <IconButton spelled primary icon="play" label="Run" onClick={run} />
        )}
      </section>
      <Results study={study} view={view} />
    </>
  );
}

export function Studies(): JSX.Element {
  // A page that has chosen none shows the one that any page started last.
  const study = chosen.value ?? latestStudy.value?.name ?? "relax";
  return (
    <main class="studies">
      <StudyPanel key={study} study={study} />
    </main>
  );
}
