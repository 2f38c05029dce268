import type { JSX } from "preact";
import { typeset } from "../../support/numbers.js";
import type { Measurement } from "./lanes.js";
import { type CostEstimate, speedUpOf } from "./speed-up.js";

/** A smaller counting error than this is lost in the noise of the timing itself. */
const NOTABLE_ERROR = 0.025;

/** Two or three significant digits, and no more however large the number is. */
function figure(value: number, digits = value < 10 ? 2 : 3): string {
  return value < 10 ? value.toPrecision(digits) : typeset(Number(value.toPrecision(digits)));
}

/** Closer than this, the noise of the timing decides. */
const TIE = 1.05;

function Outcome({ value, error }: CostEstimate): JSX.Element {
  const rough = error > NOTABLE_ERROR * value;
  const ratio = Math.max(value, 1 / value);
  const [winner, loser] = value > 1 ? ["RFMC", "Metropolis"] : ["Metropolis", "RFMC"];
  const text = figure(ratio, rough ? 2 : undefined);
  const why = value > 1 ? "It wastes no time on rejections." : "There are few rejections to skip.";
  return (
    <>
      <h2>{ratio < TIE ? "A tie" : `${winner} wins`}</h2>
      <p class={`figure ${value > 1 ? "rfmc" : "metropolis"}`}>
        <span data-testid="speed-up">{text}</span>×{rough && <small>± {figure((ratio * error) / value, 1)}</small>}
      </p>
      <p data-testid="verdict">
        {ratio < TIE
          ? "The two methods are about equally fast here."
          : `${winner} is ${text} times as fast as ${loser} here. ${why}`}
      </p>
    </>
  );
}

function remark(metropolis: Measurement, rfmc: Measurement, playing: boolean): string {
  if (!metropolis.cost || !rfmc.cost)
    return playing ? "Both methods must first make enough moves." : "Press Play to go on.";
  if (metropolis.relaxed && rfmc.relaxed) return "The ratio of their latest CPU times per accepted move.";
  return `Provisional: ${metropolis.relaxed ? "RFMC" : "Metropolis"} has not yet relaxed from the lattice.`;
}

/** The speed-up as one large number. */
export function Verdict({
  metropolis,
  rfmc,
  playing,
}: {
  metropolis: Measurement;
  rfmc: Measurement;
  playing: boolean;
}): JSX.Element {
  return (
    <section class="card verdict" aria-label="Speed-up">
      {metropolis.cost && rfmc.cost ? (
        <Outcome {...speedUpOf(metropolis.cost, rfmc.cost)} />
      ) : (
        <>
          <h2>Which is faster?</h2>
          <p class="figure pending" data-testid="speed-up">
            measuring…
          </p>
        </>
      )}
      <p class="note">{remark(metropolis, rfmc, playing)}</p>
    </section>
  );
}
