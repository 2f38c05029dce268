// The explorer's simulation, and what its controls do to it.
import { computed, effect, signal } from "@preact/signals";
import type { Pace } from "../../protocol/lane.js";
import { type Change, settingsAfter } from "../../simulation/change.js";
import { dynamicsOf, type SettingsInput } from "../../simulation/settings.js";
import { InputError } from "../../support/errors.js";
import { server } from "../connection.js";
import { LaneMirror } from "../lane.js";
import { report } from "../notices.js";
import { prefer, preferences } from "../shared.js";
import { FIRST_PRESET, looksOf, type Preset } from "./presets.js";

export const lane = new LaneMirror("explore");

/** The latest settings that didn't come with a file. */
export const remembered = computed((): SettingsInput => preferences.value?.settings ?? FIRST_PRESET.settings);
/** What the form shows: those of the run, whichever page has set them. */
export const settings = computed((): SettingsInput => lane.system.value?.settings ?? remembered.value);
export const isMixture = computed(() => lane.system.value?.radii.some((radius) => radius !== 1));
export const playing = computed(() => lane.status.value?.playing ?? true);
export const speed = computed(() => preferences.value?.speed ?? null);

/** Why the latest request was refused. A new object each time, so that the form goes back to what is running. */
const outcome = signal<{ refusal?: InputError }>({});

export function errorIn(field: string): string | undefined {
  const { refusal } = outcome.value;
  return refusal?.setting === field ? refusal.message : undefined;
}

effect(() => {
  const system = lane.system.value;
  if (!system) return;
  outcome.value = {};
  prefer({
    settings: system.file
      ? { ...remembered.peek(), swaps: undefined, ...dynamicsOf(system.settings) }
      : system.settings,
  });
});

/** The settings that are on their way. Further edits build on them. */
let asked: SettingsInput | undefined;
let started = false;

const currentPace = (): Pace => ({ playing: playing.peek(), speed: speed.peek() });

/** A refusal leaves the run as it was, and is shown once: beside its field, or else over the empty stage or in the banner. */
async function request(next: SettingsInput, field: string, send: () => Promise<unknown>): Promise<void> {
  asked = next;
  try {
    await send();
    if (asked === next) outcome.value = {};
  } catch (error) {
    if (asked === next) asked = undefined;
    await lane.nextView();
    const phase = lane.phase.peek();
    const shown = phase.state === "failed" && phase.message === (error as Error).message;
    const beside = !shown && error instanceof InputError && field;
    outcome.value = {
      refusal: beside ? new InputError(error.message, error.setting === "density" ? "density" : field) : undefined,
    };
    if (!shown && !beside) report(error);
  }
  if (asked === next) asked = undefined;
}

/** Starts again from time 0. */
export function start(next: SettingsInput, { field = "", sameDisks = true } = {}): Promise<void> {
  started = true;
  return request(next, field, () => lane.start(next, currentPace(), sameDisks));
}

export function restartWith(field: string, values: SettingsInput): Promise<void> {
  return start({ ...(asked ?? settings.peek()), ...values }, { field });
}

/** Keeps the disks and the clock, if there are any. */
export function change(field: string, values: Change): Promise<void> {
  const next = settingsAfter(asked ?? settings.peek(), values);
  if (lane.phase.peek().state === "failed") return start(next, { field });
  return request(next, field, () => server.call("change", values).then(() => lane.nextView()));
}

export function startPreset(preset: Preset): void {
  prefer(looksOf(preset));
  void start(preset.settings, { sameDisks: false });
}

/** Shows a run that another view has the main process begin. */
export async function takeOver(begin: (pace: Pace) => Promise<unknown>): Promise<void> {
  await begin({ ...currentPace(), playing: true });
  location.hash = "explore";
}

/** The first start, unless the user was quicker. */
export function startIfIdle(): void {
  if (lane.phase.value.state === "idle" && !started) reset();
}

export function reset(): void {
  void restartWith("", {});
}

export function cancel(): void {
  server.call("cancel", null).catch(report);
}

export function setPace(change: Partial<Pace>): void {
  if (change.speed !== undefined) prefer({ speed: change.speed });
  lane.setPace({ ...currentPace(), ...change });
}
