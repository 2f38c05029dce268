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

const LAST_FRAME: FrameRequest = { index: -1, typed: {} };
/** Frames of more disks play without their facts, which take longer than the picture. */
const MOST_DESCRIBED = 20_000;
const WATCH_MILLISECONDS = 40;

export const request = signal(LAST_FRAME);
export const view = signal<FrameView | undefined>(undefined);
export const problem = signal<InputError | undefined>(undefined);
export const playing = signal(false);
/** The name of a file that is on its way. */
export const arriving = signal<string | undefined>(undefined);

const system = signal<SystemInfo | undefined>(undefined);
const picture = signal<Picture | undefined>(undefined);
/** What the frame that shows was read with. A later request may have been refused. */
let accepted = LAST_FRAME;
let requested = "";
let loading = false;

async function look(asked: FrameLook): Promise<FrameView | undefined> {
  const known = system.peek();
  const found = await server.call("fileFrame", { ...asked, have: known?.run });
  return found ? { ...found, system: found.system.run === known?.run ? known : found.system } : undefined;
}

/** Any frame of the file, without its facts. */
export async function bareFrame(index: number, { viewport }: PictureRequest): Promise<FrameView> {
  const frame = await look({ ...accepted, index, viewport, bare: true });
  if (!frame) throw new Error("No file is open.");
  return frame;
}

export const source: Source = { system, picture, still: (wanted) => bareFrame(accepted.index, wanted) };

function currentRequest(): PictureRequest {
  const known = system.peek();
  return (known && source.display?.request(known, false)) ?? NO_DISKS;
}

function take(next: FrameView | undefined, error?: unknown): void {
  batch(() => {
    view.value = next;
    problem.value = error === undefined || error instanceof InputError ? error : new InputError(messageOf(error));
    if (next) [system.value, picture.value] = [next.system, next.picture];
  });
}

/** While one frame loads, only the latest request is kept, so scrubbing never queues. */
export async function show(change: Partial<FrameRequest> = {}): Promise<void> {
  request.value = { ...request.peek(), ...change };
  if (loading) return;
  loading = true;
  for (let asked: FrameRequest | undefined; asked !== request.peek(); ) {
    asked = request.peek();
    const wanted = currentRequest();
    requested = JSON.stringify(wanted);
    try {
      const bare = playing.peek() && (system.peek()?.n ?? 0) > MOST_DESCRIBED;
      const next = await look({ ...asked, viewport: wanted.viewport, bare });
      accepted = asked;
      take(next && bare ? { ...next, facts: view.peek()?.facts.map(([label]) => [label, "–"]) ?? [] } : next);
    } catch (error) {
      take(view.peek(), error);
    }
  }
  loading = false;
}

/** Brings another picture of the frame whenever the stage needs one, until the function that it returns is called. */
export function followCamera(): () => void {
  const follow = async (): Promise<void> => {
    const [wanted, shown] = [currentRequest(), view.peek()];
    if (loading || !shown || JSON.stringify(wanted) === requested) return;
    requested = JSON.stringify(wanted);
    const still = await source.still(wanted).catch(() => undefined);
    if (view.peek() === shown && still?.system === system.peek()) picture.value = still?.picture;
  };
  return repeat(() => follow().then(() => wait(WATCH_MILLISECONDS)));
}

async function receive(name: string, transfer: () => Promise<unknown>): Promise<void> {
  location.hash = "files";
  arriving.value = name;
  playing.value = false;
  take(undefined);
  try {
    await transfer();
    await show(LAST_FRAME);
  } catch (error) {
    take(undefined, new Error(`${name} can't be opened. ${messageOf(error)}`));
  }
  arriving.value = undefined;
}

/** Several files are the numbered frames of one trajectory. */
export function open(files: File[]): Promise<void> {
  return receive(files.length > 1 ? `${files.length} files` : files[0].name, async () => {
    for (const [k, file] of files.entries()) {
      const address = `file?name=${encodeURIComponent(file.name)}${files.length > 1 ? `&part=${k}` : ""}`;
      const response = await fetch(address, { method: "POST", body: file });
      if (!response.ok) throw new Error(await response.text());
    }
  });
}

export function openTrajectoryOf(name: string): Promise<void> {
  return receive(`${name}.gsd`, () => server.call("openTrajectory", { name }));
}

// A file can be dropped on any view.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  void open(files);
});
