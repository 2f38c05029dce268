import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { typeset } from "../../support/numbers.js";
import { IconButton, PlayButton } from "../controls/icons.js";
import { useTransportKeys } from "../controls/keys.js";
import { runningStudy } from "../shared.js";
import { step } from "./chosen-disks.js";
import { lane, playing, reset, setPace, speed } from "./state.js";

/** Accepted moves a second. Null is flat out. */
const SPEEDS = [1, 3, 10, 30, 100, 300, 1e3, 3e3, 1e4, 3e4, 1e5, 3e5, null];

const obstacle = computed(() => {
  const { jammed, held } = lane.status.value ?? {};
  return jammed ? "Jammed" : held && runningStudy.value ? "Waits for a study" : undefined;
});
const toggle = (): void => setPace({ playing: !playing.peek() });

export function Transport(): JSX.Element {
  useTransportKeys({ toggle, step, reset });
  const pace = speed.value === null ? "Flat out" : `${typeset(speed.value)} move${speed.value > 1 ? "s" : ""}/s`;
  return (
    <div class="row">
      <PlayButton playing={playing.value} onClick={toggle} />
      <IconButton icon="step" label="Step one event" shortcut="." onClick={step} />
      <IconButton icon="reset" label="Reset" shortcut="R" onClick={reset} />
      <input
        type="range"
        aria-label="Speed"
        aria-valuetext={pace}
        max={SPEEDS.length - 1}
        value={SPEEDS.findIndex((option) => (option ?? Infinity) >= (speed.value ?? Infinity))}
        onInput={({ currentTarget }) => setPace({ speed: SPEEDS[currentTarget.valueAsNumber] })}
      />
      <span class="pace">{obstacle.value ?? pace}</span>
    </div>
  );
}
