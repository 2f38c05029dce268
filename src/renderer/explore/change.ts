// What every field of the form does.
import type { SettingsInput } from "../../simulation/settings.js";
import { refusal, settings, start } from "./state.js";

export function change(field: string, values: SettingsInput): void {
  void start({ ...settings.peek(), ...values }, { field });
}

export function errorIn(field: string): string | undefined {
  return refusal.value?.setting === field ? refusal.value.message : undefined;
}
