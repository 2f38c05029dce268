import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

interface PopupProps {
  class: string;
  testId?: string;
  /** A `summary`, and what it opens. */
  children: ComponentChildren;
}

/** It closes on Escape, when one of its buttons is pressed, and when the pointer or the focus goes elsewhere. */
export function Popup({ class: name, testId, children }: PopupProps): JSX.Element {
  const popup = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    const details = popup.current as HTMLDetailsElement;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    const close = (): void => {
      if (details.open && details.contains(document.activeElement)) details.querySelector("summary")?.focus();
      details.open = false;
    };
    const leave = ({ target }: Event): void => {
      if (!details.contains(target as Node)) details.open = false;
    };
    addEventListener("keydown", ({ key }) => key === "Escape" && close(), options);
    addEventListener("pointerdown", leave, options);
    addEventListener("focusin", leave, options);
    details.addEventListener("click", ({ target }) => (target as Element).closest("button") && close(), options);
    return () => listening.abort();
  }, []);
  return (
    <details ref={popup} class={name} data-testid={testId}>
      {children}
    </details>
  );
}
