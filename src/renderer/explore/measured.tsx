// Panels for observables that are measured only once they are looked at.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { axisOf, OBSERVABLE_NAMES, OBSERVABLES, type ObservableName } from "../../analysis/observables/index.js";
import { engineOf } from "../../engines/index.js";
import { averagesOf } from "../../runs/averages.js";
import { relaxationsIn } from "../../simulation/slow-modes.js";
import { withError } from "../../support/numbers.js";
import { Plot } from "../charts/plot.js";
import { Select } from "../controls/fields.js";
import { useThrottled } from "../hooks.js";
import { type ChartedSeries, figureOf, series } from "./series.js";
import { lane, settings } from "./state.js";

/** They stay on, so that a look at another panel leaves no gap. */
const wanted = new Set<ObservableName>();

/** Over the latest half of the time since the last change, in which the samples are nearly evenly spaced. */
function Averages({ shown, names }: { shown: ChartedSeries; names: ObservableName[] }): JSX.Element {
  const { samples, changes } = shown;
  const from = ((changes.at(-1)?.sweeps ?? 0) + (samples.at(-1)?.sweeps ?? 0)) / 2;
  const latest = samples.filter(({ sweeps }) => sweeps > from);
  const readings = latest.flatMap(({ slow }) => (slow ? [slow] : []));
  const averages = averagesOf(latest, relaxationsIn(readings), engineOf(settings.value.method));
  return (
    <section class="card transport" aria-label="Time averages">
      <h2>
        Over the latest half of the run{lane.system.value?.history?.changes.length ? " since its last change" : ""}
      </h2>
      {names.map((name, k) => {
        const average = averages[name];
        // A warning that several have stands once, under the last.
        const isRepeated = names.slice(k + 1).some((later) => averages[later]?.warning === average?.warning);
        return (
          <div key={name}>
            {OBSERVABLES[name].label} ={" "}
            <b data-testid={`mean-${name}`}>{average ? withError(average.mean, average.error) : "–"}</b>
            <p class="note warning">{!isRepeated && average?.warning}</p>
          </div>
        );
      })}
    </section>
  );
}

interface MeasuredProps {
  name: ObservableName;
  title?: string;
  /** Whose averages to give beside its own. */
  beside?: ObservableName[];
}

function Measured({ name, title = OBSERVABLES[name].label, beside = [] }: MeasuredProps): JSX.Element {
  useEffect(() => lane.want({ measure: [...wanted.add(name)] }), [name]);
  const shown = useThrottled(series, 400);
  const figure = useMemo(() => {
    const samples = shown.samples.filter((sample) => sample[name] !== undefined);
    return figureOf({ name, title, y: axisOf(name), curves: { [name]: name } }, { ...shown, samples });
  }, [shown, name, title]);
  return (
    <>
      {figure.curves[0].points.length === 0 && <p class="note">It is measured from the run's next sample on.</p>}
      <Plot key={name} figure={figure} />
      {OBSERVABLES[name].averaged && <Averages shown={shown} names={[name, ...beside]} />}
    </>
  );
}

export function PressurePanel(): JSX.Element {
  return <Measured name="pressure" title="Pressure" beside={["phi6"]} />;
}

const LABELS = Object.fromEntries(OBSERVABLE_NAMES.map((name) => [name, OBSERVABLES[name].label]));
const chosen = signal<ObservableName>("defects");

export function AnyObservablePanel(): JSX.Element {
  const choose = (name: string): void => {
    chosen.value = name as ObservableName;
  };
  return (
    <>
      <Select label="Observable" value={chosen.value} options={LABELS} onChange={choose} />
      <Measured name={chosen.value} />
    </>
  );
}
