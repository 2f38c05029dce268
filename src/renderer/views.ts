// The window's tabs. The address's fragment names the one that shows, so a reload stays on it.
import { signal } from "@preact/signals";
import type { FunctionComponent } from "preact";
import { Explore } from "./explore/index.js";
import { Files } from "./files/index.js";
import { Race } from "./race/index.js";
import { Runs } from "./runs/index.js";
import { SlowMotion } from "./slow-motion/index.js";
import { Studies } from "./studies/index.js";

export const VIEWS: Record<string, { label: string; View: FunctionComponent }> = {
  explore: { label: "Explore", View: Explore },
  slow: { label: "Slow motion", View: SlowMotion },
  race: { label: "Race", View: Race },
  studies: { label: "Studies", View: Studies },
  runs: { label: "Runs", View: Runs },
  files: { label: "Files", View: Files },
};

function named(): string {
  const name = location.hash.slice(1);
  return Object.hasOwn(VIEWS, name) ? name : "explore";
}

export const currentView = signal(named());
addEventListener("hashchange", () => {
  currentView.value = named();
});

export const pageIsVisible = signal(!document.hidden);
document.addEventListener("visibilitychange", () => {
  pageIsVisible.value = !document.hidden;
});
