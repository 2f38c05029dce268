// The explorer's simulation, and what its controls do to it.
import { computed, effect, signal } from "@preact/signals";
import type { Pace } from "../../protocol/lane.js";
import type { Settings, SettingsInput } from "../../simulation/settings.js";
import { InputError } from "../../support/errors.js";
import { LaneMirror } from "../lane.js";
import { report } from "../notices.js";
import { prefer, preferences } from "../preferences.js";
import { PRESETS } from "./presets.js";

export const lane = new LaneMirror("explore");

/** What the form shows: the latest settings that were accepted. */
export const settings = computed((): SettingsInput => preferences.value?.settings ?? PRESETS.paper.settings);
/** Why the latest change was refused. */
export const refusal = signal<InputError | undefined>(undefined);
export const playing = computed(() => lane.status.value?.playing ?? true);
export const speed = computed(() => preferences.value?.speed ?? null);

/** The disk in the inspector. After a step it is whichever moved last. */
const choice = signal<number | "moved" | undefined>(undefined);
export const selected = computed(() => {
  const disk = choice.value === "moved" ? lane.event.value?.disk : choice.value;
  return disk !== undefined && disk < (lane.system.value?.n ?? 0) ? disk : undefined;
});
effect(() => lane.want({ inspect: selected.value }));

export function select(disk: number | undefined): void {
  choice.value = disk;
}

export function step(): void {
  choice.value = "moved";
  lane.step();
}

let asked = false;

const currentPace = (): Pace => ({ playing: playing.peek(), speed: speed.peek() });

/** Shows a run that another view has the main process begin. */
export async function takeOver(begin: (pace: Pace) => Promise<Settings>): Promise<void> {
  const accepted = await begin({ ...currentPace(), playing: true });
  asked = true;
  refusal.value = undefined;
  prefer({ settings: accepted });
  location.hash = "explore";
}

/** Starts again from time 0. A refusal leaves the running simulation alone, and is shown beside `field`. */
export async function start(next: SettingsInput, { field = "", sameDisks = true } = {}): Promise<void> {
  asked = true;
  try {
    const accepted = await lane.start(next, currentPace(), sameDisks);
    refusal.value = undefined;
    prefer({ settings: accepted });
  } catch (error) {
    if (error instanceof InputError && field) refusal.value = new InputError(error.message, field);
    else report(error);
  }
}

/** The first start, unless the user was quicker. */
export function startIfIdle(): void {
  if (lane.phase.value.state === "idle" && !asked) reset();
}

export function reset(): void {
  void start(settings.peek());
}

export function setPace(change: Partial<Pace>): void {
  if (change.speed !== undefined) prefer({ speed: change.speed });
  lane.setPace({ ...currentPace(), ...change });
}
