// The file that is open, and the frame of it that shows.
import { batch, signal } from "@preact/signals";
import type { FrameRequest, FrameView } from "../../protocol/files.js";
import { InputError, messageOf } from "../../support/errors.js";
import { server } from "../connection.js";
import type { Source } from "../picture/stage.js";

const LAST_FRAME: FrameRequest = { index: -1, radius: "", box: "" };

export const request = signal(LAST_FRAME);
export const view = signal<FrameView | undefined>(undefined);
export const problem = signal<InputError | undefined>(undefined);
/** The name of a file that is on its way. */
export const arriving = signal<string | undefined>(undefined);

/** A file has no kernel behind it, so there is nothing more to want of a picture. */
export const source: Source = {
  system: signal(undefined),
  picture: signal(undefined),
  want: () => {},
  drawn: () => Promise.resolve(),
};

let loading = false;

function take(next: FrameView | undefined, error?: unknown): void {
  batch(() => {
    view.value = next;
    problem.value = error === undefined || error instanceof InputError ? error : new InputError(messageOf(error));
    if (!next) return;
    if (next.system.run !== source.system.value?.run) source.system.value = next.system;
    source.picture.value = next.picture;
  });
}

/** While one frame loads, only the latest wish is kept, so scrubbing never queues. */
export async function show(change: Partial<FrameRequest> = {}): Promise<void> {
  request.value = { ...request.peek(), ...change };
  if (loading) return;
  loading = true;
  for (let asked: FrameRequest | undefined; asked !== request.peek(); ) {
    asked = request.peek();
    await server.call("fileFrame", asked).then(
      (next) => take(next ?? undefined),
      (error) => take(view.peek(), error),
    );
  }
  loading = false;
}

export async function open(file: File): Promise<void> {
  location.hash = "files";
  arriving.value = file.name;
  take(undefined);
  try {
    const response = await fetch(`file?name=${encodeURIComponent(file.name)}`, { method: "POST", body: file });
    if (!response.ok) throw new Error(await response.text());
    await show(LAST_FRAME);
  } catch (error) {
    take(undefined, new Error(`${file.name} can't be opened. ${messageOf(error)}`));
  }
  arriving.value = undefined;
}

// A file can be dropped on any view.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  void open(file);
});
