import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { typeset } from "../../support/numbers.js";
import { IconButton } from "../controls/icons.js";
import { lane, playing, reset, setPace, speed, step } from "./state.js";

/** Accepted moves a second. Null is flat out. */
const SPEEDS = [1, 3, 10, 30, 100, 300, 1e3, 3e3, 1e4, 3e4, 1e5, 3e5, null];

const obstacle = computed(() => {
  const { jammed, held } = lane.status.value ?? {};
  return jammed ? "Jammed" : held ? "Waits for a study" : undefined;
});
const toggle = (): void => setPace({ playing: !playing.peek() });

export function Transport(): JSX.Element {
  useEffect(() => {
    const press = (event: KeyboardEvent): void => {
      const target = event.target as Element;
      const taken = target.matches(event.key === " " ? "input, select, button, summary" : "input:not([type]), select");
      const action = { " ": toggle, ".": step, r: reset }[event.key];
      if (!action || taken || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action();
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, []);

  const pace = speed.value === null ? "Flat out" : `${typeset(speed.value)} move${speed.value > 1 ? "s" : ""}/s`;
  const [icon, label] = playing.value ? (["pause", "Pause"] as const) : (["play", "Play"] as const);
  return (
    <div class="row">
      <IconButton primary spelled icon={icon} label={label} shortcut="Space" onClick={toggle} />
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
