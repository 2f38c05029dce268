import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { averagesOf } from "../../runs/averages.js";
import { relaxationsIn } from "../../simulation/slow-modes.js";
import { withError } from "../../support/numbers.js";
import { Plot } from "../charts/plot.js";
import { useThrottled } from "../throttle.js";
import { figureOf, type Series, series } from "./series.js";
import { lane, settings } from "./state.js";

const CHART = { name: "pressure", title: "Pressure", y: { label: "βP(2σ)²" }, curves: { pressure: "pressure" } };
const AVERAGED = { pressure: "βP(2σ)²", phi6: "φ6" } as const;

/** Over the latest half of the time since the last change, in which the samples are nearly evenly spaced. */
function Averages({ shown: { samples, changes } }: { shown: Series }): JSX.Element {
  const from = ((changes.at(-1)?.sweeps ?? 0) + (samples.at(-1)?.sweeps ?? 0)) / 2;
  const latest = samples.filter(({ sweeps }) => sweeps > from);
  const readings = latest.flatMap(({ slow }) => (slow ? [slow] : []));
  const averages = averagesOf(latest, relaxationsIn(readings), settings.value.method === "chains");
  return (
    <section class="card transport" aria-label="Time averages">
      <h2>
        Over the latest half of the run{lane.system.value?.history?.changes.length ? " since its last change" : ""}
      </h2>
      {Object.entries(AVERAGED).map(([name, label]) => {
        const average = averages[name as keyof typeof AVERAGED];
        // A warning that both have stands once, under the second.
        const shared = name === "pressure" && average?.warning === averages.phi6?.warning;
        return (
          <div key={name}>
            {label} = <b data-testid={`mean-${name}`}>{average ? withError(average.mean, average.error) : "–"}</b>
            <p class="note warning">{!shared && average?.warning}</p>
          </div>
        );
      })}
    </section>
  );
}

export function PressurePanel(): JSX.Element {
  // It stays on, so that a look at another panel leaves no gap.
  useEffect(() => lane.want({ pressure: true }), []);
  const shown = useThrottled(series, 400);
  const figure = useMemo(
    () => figureOf(CHART, { ...shown, samples: shown.samples.filter(({ pressure }) => pressure !== undefined) }),
    [shown],
  );
  return (
    <>
      {figure.curves[0].points.length === 0 && (
        <p class="note">The pressure is measured from the run's next sample on.</p>
      )}
      <Plot figure={figure} />
      <Averages shown={shown} />
    </>
  );
}
