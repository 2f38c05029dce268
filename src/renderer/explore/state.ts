// The explorer's simulation, and what its controls do to it.
import { computed, effect, signal } from "@preact/signals";
import type { Pace } from "../../protocol/lane.js";
import { type Change, settingsAfter } from "../../simulation/change.js";
import { dynamicsOf, type SettingsInput } from "../../simulation/settings.js";
import { InputError, messageOf } from "../../support/errors.js";
import { wait } from "../../support/waiting.js";
import { server } from "../connection.js";
import { LaneMirror } from "../lane.js";
import { report } from "../notices.js";
import { prefer, preferences } from "../shared.js";
import { FIRST_PRESET, looksOf, type Preset, type PresetName, presetWith } from "./presets.js";

const POLL_MILLISECONDS = 100;

export const lane = new LaneMirror("explore");

/** The latest settings that didn't come with a file. */
export const remembered = computed((): SettingsInput => preferences.value?.settings ?? FIRST_PRESET.settings);
/** What the form shows: those of the run, whichever page has set them. */
export const settings = computed((): SettingsInput => lane.system.value?.settings ?? remembered.value);
export const isMixture = computed(() => lane.system.value?.radii.some((radius) => radius !== 1));
export const playing = computed(() => lane.status.value?.playing ?? true);
export const speed = computed(() => preferences.value?.speed ?? null);

const run = computed(() => lane.system.value?.history?.start);
/** The run that this page shows, as requests name it. */
export const shownRun = (): string => run.peek() ?? "";

/** The same, for controls that work before a page that has just been opened sees its run. */
export async function awaitedRun(): Promise<string> {
  while (!run.peek() && (starting || /unknown|preparing/.test(lane.phase.peek().state))) await wait(POLL_MILLISECONDS);
  return shownRun();
}

/** Why the latest request was refused. A new object each time, so that the form goes back to what is running. */
const outcome = signal<{ refusal?: InputError }>({});

export function errorIn(field: string): string | undefined {
  const { refusal } = outcome.value;
  return refusal?.setting === field ? refusal.message : undefined;
}

/** The preset whose settings the run has. Whoever asks is drawn again after a preset that came to nothing. */
export function runningPreset(): PresetName | undefined {
  void outcome.value;
  return lane.system.value?.file ? undefined : presetWith(settings.value);
}

effect(() => {
  const system = lane.system.value;
  if (!system) return;
  outcome.value = {};
  prefer({ settings: system.nextLaunch ?? { ...remembered.peek(), swaps: undefined, ...dynamicsOf(system.settings) } });
});
// A new run brings its own speed, whichever page has started it.
run.subscribe((id) => id && prefer({ speed: lane.status.peek()?.speed }));

/** The settings that are on their way. Further edits build on them. */
let asked: SettingsInput | undefined;
/** The start or reset that is on its way, and whether it came about. */
let starting: Promise<boolean> | undefined;
let started = false;

const currentPace = (): Pace => ({ playing: playing.peek(), speed: speed.peek() });

/** Shows a refusal once: over the empty stage, beside its field, or in the banner if no field on the screen takes it. */
async function showRefusal(error: unknown, field: string): Promise<void> {
  await lane.nextView();
  const [phase, message] = [lane.phase.peek(), messageOf(error)];
  const hasField = error instanceof InputError && !(phase.state === "failed" && phase.message === message);
  outcome.value = hasField ? { refusal: new InputError(message, error.setting === "density" ? "density" : field) } : {};
  // The page is drawn meanwhile.
  await wait(0);
  const alert = [...document.querySelectorAll("main [role=alert]")].find((each) => each.textContent?.includes(message));
  if (alert) alert.scrollIntoView({ block: "nearest" });
  else report(error);
}

/** Resolves to whether it was done, once the page shows that. If it wasn't, the run is as it was. */
async function request(next: SettingsInput | undefined, field: string, send: () => Promise<boolean>): Promise<boolean> {
  const before = outcome.peek();
  asked = next;
  try {
    const isDone = await send();
    await lane.nextView();
    if (asked === next) asked = undefined;
    // A refusal that has come meanwhile may be why this wasn't done.
    if (outcome.peek() === before) outcome.value = {};
    return isDone;
  } catch (error) {
    if (asked === next) asked = undefined;
    await showRefusal(error, field);
    return false;
  }
}

async function replaceRun(...args: Parameters<typeof request>): Promise<void> {
  const own = request(...args);
  [starting, started] = [own, true];
  await own;
  if (starting === own) starting = undefined;
}

/** Starts from the disks that these settings make. */
export function start(next: SettingsInput, field = ""): Promise<void> {
  return replaceRun(next, field, () => server.call("start", { lane: lane.name, settings: next, pace: currentPace() }));
}

/** Starts again with the form's settings. A run from a file takes the disks of its time 0. */
export function restartWith(field: string, values: SettingsInput): Promise<void> {
  const next = { ...(asked ?? settings.peek()), ...values };
  if (!lane.system.peek()?.file) return start(next, field);
  return replaceRun(next, field, () => server.call("reset", { run: shownRun(), pace: currentPace(), dynamics: next }));
}

/** Goes back to the run's time 0. A start that is on its way leads there anyway. */
export async function reset(): Promise<void> {
  if (starting) return;
  if (!run.peek()) return start(settings.peek());
  return replaceRun(undefined, "", () => server.call("reset", { run: shownRun(), pace: currentPace() }));
}

/** Keeps the disks and the clock, or starts again if there are none. Resolves to whether the run was changed. */
export async function change(field: string, values: Change): Promise<boolean> {
  const next = settingsAfter(asked ?? settings.peek(), values);
  if (lane.phase.peek().state === "failed") return restartWith(field, next).then(() => false);
  return request(next, field, async () => {
    // A setting is meant for the run that is on its way, and a click for the disks on the screen.
    if (starting && values.remove === undefined && !(await starting)) return false;
    return server.call("change", { run: await awaitedRun(), change: values });
  });
}

/** It plays, and has its looks only once it runs. */
export function startPreset(preset: Preset): Promise<void> {
  const { speed = null, ...looks } = looksOf(preset);
  return replaceRun(preset.settings, "", async () => {
    const pace = { playing: true, speed };
    const isDone = await server.call("start", { lane: lane.name, settings: preset.settings, pace });
    if (isDone) prefer(looks);
    return isDone;
  });
}

/** Shows a run that another view has the main process begin. */
export async function takeOver(begin: (pace: Pace) => Promise<unknown>): Promise<void> {
  await begin({ ...currentPace(), playing: true });
  location.hash = "explore";
}

/** The first start, unless the user was quicker. */
export function startIfIdle(): void {
  if (lane.phase.value.state === "idle" && !started) void reset();
}

export function cancel(): void {
  server.call("cancel", null).catch(report);
}

export function setPace(change: Partial<Pace>): void {
  if (change.speed !== undefined) prefer({ speed: change.speed });
  lane.setPace({ ...currentPace(), ...change });
}
