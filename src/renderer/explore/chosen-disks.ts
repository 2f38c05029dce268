// The disks that the user has picked: to inspect, to remove or to follow. They are kept by id, which outlasts a removal.
import { computed, effect, signal } from "@preact/signals";
import { placeInPicture } from "../../protocol/picture.js";
import { idOf, indexOf, removedBy } from "../../runs/changes.js";
import { densityMeasureOf } from "../../simulation/settings.js";
import { server } from "../connection.js";
import { report } from "../notices.js";
import type { Trail } from "../picture/motion-layer.js";
import { change, lane, shownRun } from "./state.js";

export const TOOL_NAMES = { inspect: "Inspect", remove: "Remove", trail: "Trail" } as const;
export const tool = signal<keyof typeof TOOL_NAMES>("inspect");

/** In pictures. */
const TRAIL_LENGTH = 240;

const removed = computed(() => removedBy(lane.system.value?.history?.changes));

function present(id: number): number | undefined {
  const disk = indexOf(id, removed.value);
  return disk !== undefined && disk < (lane.system.value?.n ?? 0) ? disk : undefined;
}

/** The disk in the inspector. After a step it is whichever moved last. */
const inspected = signal<number | "moved" | undefined>(undefined);
export const selected = computed(() => {
  const id = inspected.value;
  return id === "moved" ? lane.event.value?.disk : id === undefined ? undefined : present(id);
});
effect(() => lane.want({ inspect: selected.value }));

export function deselect(): void {
  inspected.value = undefined;
}

/** Resolves once the move is on the screen. */
export async function step(): Promise<void> {
  if (lane.phase.peek().state !== "ready") return;
  inspected.value = "moved";
  await server.call("step", { run: shownRun() }).catch(report);
  await lane.nextView();
}

const followed = signal<readonly (Omit<Trail, "disk"> & { id: number })[]>([]);
export const trails = computed(() =>
  followed.value.flatMap(({ id, ...trail }): Trail[] => {
    const disk = present(id);
    return disk === undefined ? [] : [{ ...trail, disk }];
  }),
);

export function clearTrails(): void {
  followed.value = [];
}

function toggleTrail(id: number): void {
  const all = followed.peek();
  const others = all.filter((trail) => trail.id !== id);
  followed.value =
    others.length < all.length ? others : [...all, { id, colour: (all.at(-1)?.colour ?? -1) + 1, path: [] }];
}

const start = computed(() => lane.system.value?.history?.start);
/** Displacements count anew from each change of density. */
const densityChanges = computed(() => lane.system.value?.history?.changes.filter(densityMeasureOf).length);
start.subscribe(clearTrails);
densityChanges.subscribe(() => {
  followed.value = followed.peek().map((trail) => ({ ...trail, path: [] }));
});
lane.picture.subscribe((picture) => {
  const moves = picture?.moves;
  if (!picture || !moves || followed.peek().length === 0) return;
  followed.value = followed.peek().map((trail) => {
    const disk = present(trail.id);
    const place = disk === undefined ? undefined : placeInPicture(picture, disk);
    if (place === undefined) return trail;
    const now = [moves[2 * place], moves[2 * place + 1]] as const;
    return { ...trail, path: [...trail.path.slice(1 - TRAIL_LENGTH), now] };
  });
});

/** Uses the current tool on a disk of the picture, or on the space between them. */
export function pick(disk: number | undefined): void {
  const id = disk === undefined ? undefined : idOf(disk, removed.peek());
  if (tool.peek() === "inspect") inspected.value = id;
  else if (id !== undefined && tool.peek() === "trail") toggleTrail(id);
  else if (id !== undefined) void change("", { remove: id });
}
