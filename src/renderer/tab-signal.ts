import { effect, type Signal, signal } from "@preact/signals";

/** A signal that this tab keeps over a reload, and that no other tab shares. */
export function tabSignal<T>(key: string, initial: T): Signal<T> {
  const kept = signal<T>(JSON.parse(sessionStorage.getItem(key) ?? "null") ?? initial);
  effect(() => sessionStorage.setItem(key, JSON.stringify(kept.value ?? null)));
  return kept;
}
