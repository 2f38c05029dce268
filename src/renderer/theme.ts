import { computed, effect, signal } from "@preact/signals";
import { preferences } from "./shared.js";

const system = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(system.matches);
system.addEventListener("change", () => {
  systemIsDark.value = system.matches;
});

/** The user's choice. Without one, the window follows the system. */
export const theme = computed(() => preferences.value?.theme ?? (systemIsDark.value ? "dark" : "light"));

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});

/** The colours of whatever is saved for print, under either theme. */
export const PAPER_COLOURS = { panel: "#ffffff", text: "#17202c", muted: "#333c48", line: "#dce1e8" } as const;

/** A colour of the current theme as #rrggbb, for what is drawn on a canvas. Reading it subscribes to the theme. */
export function themeColour(name: "stage" | "panel" | "text" | "muted" | "line" | "accent"): string {
  void theme.value;
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

export const FONT_FAMILY = "Inter, system-ui, sans-serif";
