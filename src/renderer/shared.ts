// The page's copy of what all pages share: what the window remembers, and which study is at work.
import { effect, signal } from "@preact/signals";
import type { Shared } from "../protocol/api.js";
import type { Preferences } from "../protocol/preferences.js";
import { link, server } from "./connection.js";
import { notice, report } from "./notices.js";

const POLL_MILLISECONDS = 500;

/** Undefined until the main process has answered. */
export const preferences = signal<Preferences | undefined>(undefined);
export const runningStudy = signal<Shared["study"]>(undefined);

export function prefer(change: Preferences): void {
  preferences.value = { ...preferences.peek(), ...change };
  server.call("prefer", change).catch(report);
}

/** A stored choice, unless this release doesn't know it. */
export function preferred<Name extends string>(
  key: "colouring" | "motion" | "charts",
  options: Record<Name, unknown>,
): Name | undefined {
  const name = preferences.value?.[key] ?? "";
  return Object.hasOwn(options, name) ? (name as Name) : undefined;
}

const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

async function followOtherPages(): Promise<void> {
  const before = preferences.peek();
  const shared = await server.call("shared", null);
  runningStudy.value = shared.study;
  // What this page has changed meanwhile is newer than the answer.
  if (preferences.peek() === before && differ(shared.preferences, before)) preferences.value = shared.preferences;
}

async function load(): Promise<void> {
  const [loaded, { study }] = await Promise.all([server.call("preferences", null), server.call("shared", null)]);
  runningStudy.value = study;
  preferences.value = loaded.preferences;
  if (loaded.warning) notice.value = { text: loaded.warning };
}

effect(() => {
  if (link.value !== "open") return;
  if (!preferences.peek()) load().catch(report);
  const timer = setInterval(() => followOtherPages().catch(report), POLL_MILLISECONDS);
  return () => clearInterval(timer);
});
