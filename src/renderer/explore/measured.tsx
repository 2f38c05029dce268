// Panels for observables that are measured only once they are looked at.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { axisOf, OBSERVABLE_NAMES, OBSERVABLES, type ObservableName } from "../../analysis/observables/index.js";
import { engineOf } from "../../engines/index.js";
import { averagesOfLatestHalf } from "../../runs/averages.js";
import { counted, withError } from "../../support/numbers.js";
import { Plot } from "../charts/plot.js";
import { Select } from "../controls/fields.js";
import { useThrottled } from "../hooks.js";
import { type ChartedSeries, figureOf, series } from "./series.js";
import { lane, settings } from "./state.js";

/** Of the first name's samples since the last change. */
function Averages({ shown, names }: { shown: ChartedSeries; names: ObservableName[] }): JSX.Element {
  const changed = shown.changes.at(-1)?.sweeps ?? 0;
  const samples = shown.samples.filter((sample) => sample.sweeps > changed && sample[names[0]] !== undefined);
  const { over, averages } = averagesOfLatestHalf(samples, engineOf(settings.value.method));
  const [from, to] = [over[0], over.at(-1)].map((sample) => counted(sample?.sweeps ?? 0));
  return (
    <section class="card transport" aria-label="Time averages">
      <h2>Time average</h2>
      {over.length > 1 && (
        <p class="note" data-testid="averaged-over">
          The latest half: {over.length} samples, sweeps {from} to {to}
        </p>
      )}
      {names.map((name, k) => {
        const average = averages[name];
        // A warning that several have stands once, under the last.
        const isRepeated = names
          .slice(k + 1)
          .some((later) => averages[later]?.warning?.includes(average?.warning ?? ""));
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
  // The run goes on measuring it, so that a look at another panel leaves no gap. The next run need not.
  useEffect(() => {
    lane.want({ measure: [name] });
    return () => lane.want({ measure: [] });
  }, [name]);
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
