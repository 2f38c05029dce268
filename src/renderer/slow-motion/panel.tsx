// One side of the slow view: its clock, its disks, and the latest draw from close by and in words.
import type { JSX } from "preact";
import { SLOW_SYSTEM } from "../../protocol/slow-motion.js";
import { METHOD_NAMES } from "../../simulation/method-labels.js";
import { acceptanceInWords, counted } from "../../support/numbers.js";
import { IconButton } from "../controls/icons.js";
import { Drawing } from "../region/drawing.js";
import { Disks } from "./disks.js";
import type { Side, SlowMoment } from "./side.js";

const WORDS = {
  metropolis: {
    step: "One trial",
    how: "Pick any disk, and any point of its dashed circle. Move there only if the point is in the orange free area.",
    choice: "Every disk is equally likely to be tried:",
  },
  rfmc: {
    step: "One event",
    how: "Pick a disk by its free area, and a point inside that. Then add the trials that Metropolis would have wasted.",
    choice: "A disk is as likely as its free area is large:",
  },
};

function story({ draw, landed }: SlowMoment, rfmc: boolean, share: number): string {
  if (!draw) return "Nothing is drawn yet.";
  if (!rfmc) return `Disk ${draw.disk} ${draw.accepted ? "finds room, and moves" : "would overlap: rejected"}.`;
  if (!landed) return `Disk ${draw.disk} is picked. It has ${(100 * share).toPrecision(2)}% of all free area.`;
  return `Disk ${draw.disk} lands, and the clock jumps by ${counted(draw.trials)} ${draw.trials === 1 ? "trial" : "trials"}.`;
}

export function Panel({ side, onStep }: { side: Side; onStep(): void }): JSX.Element {
  const { method } = side;
  const [moment, name, words, rfmc] = [side.moment.value, METHOD_NAMES[method], WORDS[method], method === "rfmc"];
  const { draw, landed, trials = 0, moves = 0 } = moment ?? {};
  const areas = moment?.stretch.regions.map(({ area }) => area) ?? [];
  const total = areas.reduce((sum, area) => sum + area, 0);
  const acceptance = total / (areas.length * Math.PI * SLOW_SYSTEM.step ** 2);
  return (
    <section class="card side" aria-label={name}>
      <header>
        <h2 class={method}>{name}</h2>
        <IconButton spelled icon="step" label={words.step} onClick={onStep} />
      </header>
      <p class="note how">{words.how}</p>
      {moment && <Disks moment={moment} label={`The disks under ${name}`} />}
      <div class="close-up">
        <dl class="readouts">
          <div>
            <dt>Clock (trials)</dt>
            <dd>
              <span data-testid={`trials-${method}`}>{counted(trials)}</span>
              {rfmc && draw && landed && <span class="jump rfmc"> +{counted(draw.trials)}</span>}
            </dd>
          </div>
          <div>
            <dt>Moves</dt>
            <dd data-testid={`moves-${method}`}>{counted(moves)}</dd>
          </div>
        </dl>
        {moment && (
          <>
            <Drawing
              region={moment.stretch.regions[draw?.disk ?? 0]}
              zoom={rfmc ? "region" : "circle"}
              dart={landed ? draw : undefined}
            />
            <p class="story" data-testid={`story-${method}`}>
              {story(moment, rfmc, areas[draw?.disk ?? 0] / total)}
            </p>
            <p class="note">
              {rfmc ? "Metropolis would accept" : "As the disks stand, it accepts"} {acceptanceInWords(acceptance)}.
            </p>
          </>
        )}
      </div>
      <div class="choice">
        <p class="note">{words.choice}</p>
        <div class="shares" aria-hidden="true">
          {areas.map((area, disk) => (
            <span
              key={disk}
              class={disk === draw?.disk ? "picked" : undefined}
              style={{ flexGrow: rfmc ? (100 * area) / total : 1 }}
            />
          ))}
        </div>
      </div>
    </section>
  );
}
