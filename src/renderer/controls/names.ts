// What the window calls the values that flags and files know by an id.
import { METHOD_NAMES } from "../../simulation/method-labels.js";
import type { StartKind } from "../../simulation/settings.js";

export const START_NAMES: Record<StartKind, string> = {
  lattice: "Lattice",
  grains: "Grains",
  disordered: "Disordered",
};

export function choiceName(id: string, names: Readonly<Record<string, string>> = METHOD_NAMES): string {
  return Object.hasOwn(names, id) ? names[id] : id.charAt(0).toUpperCase() + id.slice(1);
}
