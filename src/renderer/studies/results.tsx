import type { JSX } from "preact";
import type { StudyView } from "../../protocol/studies.js";
import { STUDY_FORMS } from "../../studies/forms.js";
import { toCsv } from "../../support/csv.js";
import { Plot } from "../charts/plot.js";
import { download } from "../download.js";
import { change } from "../kept/lists.js";
import { choose } from "./state.js";

export const STATES = {
  running: "Running",
  done: "Done",
  cancelled: "Cancelled",
  failed: "Failed",
  unfinished: "Unfinished",
};

type ProgressProps = Pick<StudyView, "name" | "state"> & { onContinued?(): unknown };

/** Cancels a study that runs, and continues one that is unfinished. */
export function ProgressButton({ name, state, onContinued }: ProgressProps): JSX.Element | null {
  if (state === "done") return null;
  const running = state === "running";
  const press = (): Promise<unknown> =>
    running ? change("cancelStudy", { name }) : change("continueStudy", { name }).then(onContinued);
  return (
    <button type="button" onClick={press}>
      {running ? "Cancel" : "Continue"}
    </button>
  );
}

function Whereabouts({ view: { state, folder, command } }: { view: StudyView }): JSX.Element {
  return (
    <dl class="whereabouts note">
      <dt>{state === "done" ? "Kept with its report in" : "Kept in"}</dt>
      <dd>
        <code data-testid="study-folder">{folder}</code>
      </dd>
      <dt>{state === "done" ? "To print it in a terminal" : "To go on in a terminal"}</dt>
      <dd>
        <code data-testid="study-command">{command}</code>
      </dd>
    </dl>
  );
}

/** `advice` says what Run would do about an unfinished study. */
export function Results({ view, advice }: { view: StudyView; advice?: string }): JSX.Element {
  const { name, title, study, state, done, total, activity, findings, message, settings } = view;
  const save = (): void => download(`${study}.csv`, new Blob([toCsv(findings.rows)], { type: "text/csv" }));
  return (
    <div class="column">
      <section class="card findings" aria-label="Findings">
        <div class="row">
          <h2 class="spacer">
            {STUDY_FORMS[study].title}
            {title && (
              <>
                : <bdi>{title}</bdi>
              </>
            )}
          </h2>
          <button type="button" disabled={done === 0} onClick={save}>
            Save rows as CSV
          </button>
          <button type="button" onClick={() => choose(study)}>
            All studies
          </button>
        </div>
        <div class="row">
          <progress value={done} max={total} aria-label="Tasks done" />
          <span class="note" data-testid="study-state">
            {STATES[state]}: {done} of {total} tasks{activity}, seed {settings.seed}
          </span>
          <ProgressButton name={name} state={state} />
        </div>
        {message && (
          <p class={state === "failed" ? "error" : "warning"}>
            {message} {advice}
          </p>
        )}
        {findings.statements.map((statement) => (
          <p key={statement} data-testid="statement">
            {statement}
          </p>
        ))}
        <Whereabouts view={view} />
      </section>
      <div class="figures">
        {findings.figures.map((figure) => (
          <Plot key={figure.name} figure={figure} />
        ))}
      </div>
    </div>
  );
}
