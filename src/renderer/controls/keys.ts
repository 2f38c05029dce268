// The keys that work anywhere in a view.
import { useEffect, useRef } from "preact/hooks";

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
  if (element.matches(TYPING)) return true;
  return element !== clicked && element.matches(key === " " ? PRESSABLE : "select");
}

function useKeys(active: boolean, listener: (event: KeyboardEvent) => void): void {
  const latest = useRef(listener);
  latest.current = listener;
  useEffect(() => {
    if (!active) return;
    const press = (event: KeyboardEvent): void => latest.current(event);
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, [active]);
}

/** Space, a point and R, unless the control that has the focus needs them. */
export function useTransportKeys(actions: { toggle(): void; step?(): void; reset(): void }): void {
  useKeys(true, (event) => {
    const action = { " ": actions.toggle, ".": actions.step, r: actions.reset }[event.key.toLowerCase()];
    if (!action || isTaken(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    // Or some browsers would press it when the key comes up.
    if (event.target === clicked) (clicked as HTMLElement).blur();
    if (!event.repeat || action === actions.step) action();
  });
}

export function useEscape(active: boolean, close: () => void): void {
  useKeys(active, ({ key }) => key === "Escape" && close());
}
