// The keys that work anywhere in a view.
import { useEffect, useLayoutEffect } from "preact/hooks";
import { useLatest } from "../hooks.js";

const TYPING = "input:not([type]), textarea";
/** Space works these, for whoever came to them by keyboard. */
const PRESSABLE = "button, summary, select, input[type=radio]";

/** The control that has the focus only because it was clicked. */
let clicked: Element | null | undefined;
addEventListener("pointerdown", ({ target }) => {
  const element = target as Element;
  clicked = element.closest(PRESSABLE) ?? element.closest("label")?.control;
});
addEventListener("focusin", ({ target }) => {
  if (target !== clicked) clicked = undefined;
});

function isTaken({ key, target }: KeyboardEvent): boolean {
  const element = target as Element;
  if (element.matches(TYPING) || document.querySelector("dialog[open]")) return true;
  return element !== clicked && element.matches(key === " " ? PRESSABLE : "select");
}

/**
 * Space, a point and R, unless the control that has the focus needs them. Only the point repeats while it is held, and
 * no faster than the promises of `step` settle.
 */
export function useTransportKeys(given: { toggle(): void; step?(): unknown; reset(): void }): void {
  const actions = useLatest(given);
  useEffect(() => {
    let pending = 0;
    const press = (event: KeyboardEvent): void => {
      const { toggle, step, reset } = actions.current;
      const action = { " ": toggle, ".": step, r: reset }[event.key.toLowerCase()];
      if (!action || isTaken(event) || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      // Or some browsers would press it when the key comes up.
      if (event.target === clicked) (clicked as HTMLElement).blur();
      if (event.repeat && (action !== step || pending > 0)) return;
      pending++;
      void Promise.resolve(action()).finally(() => pending--);
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, [actions]);
}

const opened = new Set<{ readonly current: () => void }>();
addEventListener("keydown", ({ key }) => key === "Escape" && [...opened].at(-1)?.current());

/** Escape closes whatever was opened last. */
export function useEscape(open: boolean, close: () => void): void {
  const closer = useLatest(close);
  useLayoutEffect(() => {
    if (open) opened.add(closer);
    return () => void opened.delete(closer);
  }, [open, closer]);
}
