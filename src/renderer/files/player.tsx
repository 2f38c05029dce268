// Plays the open file, frame after frame. A frame that takes longer than its turn delays the next, and none is skipped.

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { FrameView } from "../../protocol/files.js";
import { wait } from "../../support/waiting.js";
import { Select } from "../controls/fields.js";
import { IconButton, PlayButton } from "../controls/icons.js";
import { useTransportKeys } from "../controls/keys.js";
import { setter } from "../hooks.js";
import { tabSignal } from "../tab-signal.js";
import { pause, playing, request, show, source, view } from "./state.js";

const RATES = { "2": "2 a second", "10": "10 a second", "30": "30 a second" };
const rate = tabSignal<keyof typeof RATES>("rate", "10");
/** Counts the presses of Play, so that only the latest goes on. */
let plays = 0;

const lastFrame = (): number => (view.peek()?.frames ?? 1) - 1;

function position(): number {
  const index = request.value?.index ?? -1;
  return index < 0 ? (view.peek()?.index ?? 0) : index;
}

async function play(): Promise<void> {
  const turn = ++plays;
  playing.value = true;
  for (
    let index = position() < lastFrame() ? position() + 1 : 0;
    playing.peek() && turn === plays;
    index = position() + 1
  ) {
    if (index > lastFrame()) return pause();
    await Promise.all([wait(1000 / Number(rate.peek())), show({ index }).then(() => source.display?.drawn())]);
  }
}

function goTo(index: number): void {
  playing.value = false;
  void show({ index: Math.min(index, lastFrame()) });
}

const toggle = (): void => (playing.peek() ? pause() : void play());
const step = (): void => goTo(position() + 1);
const reset = (): void => goTo(0);

export function Player({ frame: { index, frames } }: { frame: FrameView }): JSX.Element {
  useTransportKeys({ toggle, step, reset });
  useEffect(() => pause, []);
  return (
    <div class="row player">
      <PlayButton playing={playing.value} onClick={toggle} />
      <IconButton icon="step" label="Next frame" shortcut="." onClick={step} />
      <IconButton icon="reset" label="First frame" shortcut="R" onClick={reset} />
      <input
        type="range"
        aria-label="Frame"
        max={frames - 1}
        value={position()}
        onInput={({ currentTarget }) => goTo(currentTarget.valueAsNumber)}
      />
      <span class="counter" data-testid="frame">
        Frame {index} of 0–{frames - 1}
      </span>
      <Select bare label="Frames a second" value={rate.value} options={RATES} onChange={setter(rate)} />
    </div>
  );
}
