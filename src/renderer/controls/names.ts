// What the window calls the values that flags and files know by an id.
import { METHOD_NAMES } from "../../simulation/method-labels.js";
import type { StartKind } from "../../simulation/settings.js";

export const START_NAMES: Record<StartKind, string> = {
  lattice: "Lattice",
  grains: "Grains",
  disordered: "Disordered",
};

const SPECIAL: Partial<Record<string, string>> = {
  ...METHOD_NAMES,
  fit: "Fitted",
  power: "Power law",
  brownian: "Brownian time",
};

export function choiceName(id: string): string {
  return (Object.hasOwn(SPECIAL, id) && SPECIAL[id]) || id.charAt(0).toUpperCase() + id.slice(1);
}
