// The file that is open, and the frame of it that shows.

import { batch, signal } from "@preact/signals";
import type { FrameLook, FrameRequest, FrameView } from "../../protocol/files.js";
import type { SystemInfo } from "../../protocol/lane.js";
import type { Picture } from "../../protocol/picture.js";
import { InputError, messageOf } from "../../support/errors.js";
import { wait } from "../../support/waiting.js";
import { server } from "../connection.js";
import { repeat } from "../hooks.js";
import { NO_DISKS, type PictureRequest, type Source } from "../picture/source.js";
import { tabSignal } from "../tab-signal.js";

/** Frames of more disks play without their facts, which take longer than the picture. */
const MOST_DESCRIBED = 20_000;
const WATCH_MILLISECONDS = 40;

/** What the user has asked for. None while this tab has no file. */
export const request = tabSignal<FrameRequest | undefined>("file", undefined);
/** What the frame on the screen was read with. A later request may be under way, or have been refused. */
export const shown = signal<FrameRequest | undefined>(undefined);
export const view = signal<FrameView | undefined>(undefined);
export const problem = signal<InputError | undefined>(undefined);
export const playing = signal(false);

const system = signal<SystemInfo | undefined>(undefined);
const picture = signal<Picture | undefined>(undefined);
let requested = "";
let loading: Promise<void> | undefined;

async function look(asked: FrameLook): Promise<FrameView> {
  const known = system.peek();
  const found = await server.call("fileFrame", { ...asked, have: known?.run });
  return { ...found, system: found.system.run === known?.run ? known : found.system };
}

export function shownFrame(): FrameRequest {
  const frame = shown.peek();
  if (!frame) throw new Error("No file is open.");
  return frame;
}

/** Any frame of the file, without its facts. */
export async function bareFrame(index: number, { viewport }: PictureRequest): Promise<FrameView> {
  return look({ ...shownFrame(), index, viewport, bare: true });
}

export const source: Source = { system, picture, still: async (wanted) => bareFrame(shownFrame().index, wanted) };

function currentRequest(): PictureRequest {
  const known = system.peek();
  return (known && source.display?.request(known, false)) ?? NO_DISKS;
}

function refuse(asked: FrameRequest, error: unknown): void {
  const refusal = error instanceof InputError ? error : new InputError(messageOf(error));
  const before = shown.peek();
  if (refusal.setting === "file") forget(refusal.message);
  // Without a frame there is no player, and so no way to another.
  else if (!before && asked.index >= 0) request.value = { ...asked, ...request.peek(), index: -1 };
  else if (before && before.typed === asked.typed && asked.index >= 0 && before.index !== asked.index)
    problem.value = new InputError(
      `Frame ${asked.index} can't be read, so frame ${before.index} stays. ${refusal.message}`,
    );
  else problem.value = refusal;
}

async function load(asked: FrameRequest): Promise<void> {
  const wanted = currentRequest();
  requested = JSON.stringify(wanted);
  const bare = playing.peek() && (system.peek()?.n ?? 0) > MOST_DESCRIBED;
  const isWanted = (): boolean => asked.file === request.peek()?.file;
  try {
    const found = await look({ ...asked, viewport: wanted.viewport, bare });
    if (!isWanted()) return;
    batch(() => {
      view.value = bare ? { ...found, facts: view.peek()?.facts.map(([label]) => [label, "–"]) ?? [] } : found;
      shown.value = { ...asked, index: found.index };
      [system.value, picture.value, problem.value] = [found.system, found.picture, undefined];
    });
  } catch (error) {
    if (isWanted()) refuse(asked, error);
  }
}

async function catchUp(): Promise<void> {
  for (let asked = request.peek(); asked; asked = asked === request.peek() ? undefined : request.peek())
    await load(asked);
  loading = undefined;
}

/** While one frame loads, only the latest request is kept, so scrubbing never queues. */
export async function show(change: Partial<FrameRequest> = {}): Promise<void> {
  const before = request.peek();
  if (!before) return;
  request.value = { ...before, ...change };
  loading ??= catchUp();
  await loading;
}

export function pause(): void {
  if (!playing.peek()) return;
  playing.value = false;
  // A large frame came without its facts.
  void show();
}

export function showFile(file: string): Promise<void> {
  request.value = { file, index: -1 };
  return show();
}

export function forget(why?: string): void {
  batch(() => {
    request.value = shown.value = view.value = undefined;
    problem.value = why ? new InputError(why) : undefined;
    playing.value = false;
  });
}

/** Brings another picture of the frame whenever the stage needs one, until the function that it returns is called. */
export function followCamera(): () => void {
  const follow = async (): Promise<void> => {
    const [wanted, frame] = [currentRequest(), view.peek()];
    if (loading || !frame || JSON.stringify(wanted) === requested) return;
    requested = JSON.stringify(wanted);
    // A failure comes again by `show`, which says why.
    const still = await source.still(wanted).catch(() => void show());
    if (view.peek() === frame && still?.system === system.peek()) picture.value = still?.picture;
  };
  return repeat(() => follow().then(() => wait(WATCH_MILLISECONDS)));
}
