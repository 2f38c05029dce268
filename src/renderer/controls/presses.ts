// One press is one action, for every button of the window. A button that is meant to be pressed again and again, as a
// step or a zoom is, has `data-repeats`.
import { type JSX, options } from "preact";
import { report } from "../notices.js";

const isAction = (target: EventTarget | null): boolean =>
  Boolean((target as Element).closest("button:not([data-repeats])"));

/** The rest of a double click is ignored wherever it lands, since the first click may have put Cancel where Run was. */
function ignoreDoubleClicks(): void {
  let beganOnAction = false;
  const filter = (event: MouseEvent): void => {
    if (event.detail === 1) beganOnAction = isAction(event.target);
    if (event.detail > 1 && (beganOnAction || isAction(event.target))) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  };
  addEventListener("click", filter, { capture: true });
}

/** Leaving a field commits it, and a message that then comes or goes may move a control from under the pointer. */
function keepPressesAfterTyping(): void {
  addEventListener("pointerdown", ({ target, pointerId }) => {
    if (document.activeElement?.matches("input, textarea"))
      (target as Element).closest("button, summary, [type=radio], [type=checkbox]")?.setPointerCapture(pointerId);
  });
}

/** What each busy button said when it was pressed. Once it says something else, it stands for another action. */
const pending = new WeakMap<Element, string | null>();

/** A button is deaf until the promise of its `onClick` has settled. A failure that it leaves goes to the banner. */
function oneAtATime(act: (event: MouseEvent) => unknown): (event: MouseEvent) => Promise<void> {
  return async (event) => {
    const button = event.currentTarget as Element;
    const label = button.textContent;
    if (pending.get(button) === label) return;
    if (isAction(button)) pending.set(button, label);
    try {
      await act(event);
    } catch (error) {
      report(error);
    }
    if (pending.get(button) === label) pending.delete(button);
  };
}

export function guardButtons(): void {
  ignoreDoubleClicks();
  keepPressesAfterTyping();
  const earlier = options.vnode;
  options.vnode = (vnode) => {
    const { type, props } = vnode as JSX.Element;
    if (type === "button" && props.onClick) props.onClick = oneAtATime(props.onClick);
    earlier?.(vnode);
  };
}
