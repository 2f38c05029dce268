import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useEscape } from "./keys.js";

interface PopupProps {
  class: string;
  testId?: string;
  /** Its buttons don't close it, since it shows what came of them. */
  staysOpen?: boolean;
  /** A `summary`, and what it opens. */
  children: ComponentChildren;
}

/** It closes on Escape, when one of its buttons is pressed, and when the pointer or the focus goes elsewhere. */
export function Popup({ class: name, testId, staysOpen, children }: PopupProps): JSX.Element {
  const popup = useRef<HTMLDetailsElement>(null);
  const [open, setOpen] = useState(false);
  const close = (): void => {
    popup.current?.querySelector("summary")?.focus();
    setOpen(false);
  };
  useEscape(open, close);
  useLayoutEffect(() => {
    const details = popup.current as HTMLDetailsElement;
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const leave = ({ target }: Event): void => {
      if (!details.contains(target as Node)) setOpen(false);
    };
    const press = (event: Event): void => {
      const target = event.target as Element;
      if (!staysOpen && target.closest("button")) close();
      if (!target.closest("summary")) return;
      // The element would tell of its own opening only later, and miss a quick Escape.
      event.preventDefault();
      setOpen((was) => !was);
    };
    addEventListener("pointerdown", leave, options);
    addEventListener("focusin", leave, options);
    details.addEventListener("click", press, options);
    return () => listening.abort();
  }, [staysOpen]);
  return (
    <details ref={popup} open={open} class={name} data-testid={testId}>
      {children}
    </details>
  );
}
