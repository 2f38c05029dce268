// The window's copy of what it remembers.
import { effect, signal } from "@preact/signals";
import type { Preferences } from "../protocol/preferences.js";
import { link, server } from "./connection.js";
import { notice, report } from "./notices.js";

/** Undefined until the main process has answered. */
export const preferences = signal<Preferences | undefined>(undefined);

export function prefer(change: Preferences): void {
  preferences.value = { ...preferences.peek(), ...change };
  server.call("prefer", preferences.value).catch(report);
}

effect(() => {
  if (link.value !== "open" || preferences.peek()) return;
  server.call("preferences", null).then((loaded) => {
    preferences.value = loaded.preferences;
    notice.value = loaded.warning;
  }, report);
});
