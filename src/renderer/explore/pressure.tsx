import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { timeAverage } from "../../analysis/time-average.js";
import type { Sample } from "../../runs/observables.js";
import { COLOURS } from "../../simulation/method-labels.js";
import { withError } from "../../support/numbers.js";
import { Plot } from "../charts/plot.js";
import type { LaneMirror } from "../lane.js";
import { useThrottled } from "../throttle.js";
import { figureOf } from "./series.js";

const CHART = { name: "pressure", title: "Pressure", y: { label: "βP(2σ)²" }, curves: { pressure: "pressure" } };
const AVERAGED = { pressure: "βP(2σ)²", phi6: "φ6" } as const;

/** Over the latest half of the run, in which the samples are nearly evenly spaced. */
function Averages({ samples }: { samples: readonly Sample[] }): JSX.Element {
  const latest = samples.filter(({ sweeps }) => 2 * sweeps >= (samples.at(-1)?.sweeps ?? 0));
  return (
    <section class="card transport" aria-label="Time averages">
      <h2>Over the latest half of the run</h2>
      {Object.entries(AVERAGED).map(([name, label]) => {
        const values = latest.flatMap((sample) => sample[name as keyof typeof AVERAGED] ?? []);
        const average = values.length > 0 ? timeAverage(values) : undefined;
        return (
          <div key={name}>
            {label} = <b data-testid={`mean-${name}`}>{average ? withError(average.mean, average.error) : "–"}</b>
            <p class="note warning">{average?.warning}</p>
          </div>
        );
      })}
    </section>
  );
}

export function PressurePanel({ lane }: { lane: LaneMirror }): JSX.Element {
  // It stays on, so that a look at another panel leaves no gap.
  useEffect(() => lane.want({ pressure: true }), [lane]);
  const samples = useThrottled(lane.samples, 400);
  const figure = useMemo(() => {
    const measured = samples.filter(({ pressure }) => pressure !== undefined);
    return figureOf(CHART, measured, COLOURS.rfmc);
  }, [samples]);
  return (
    <>
      {figure.curves[0].points.length === 0 && (
        <p class="note">The pressure is measured from the run's next sample on.</p>
      )}
      <Plot figure={figure} />
      <Averages samples={samples} />
    </>
  );
}
