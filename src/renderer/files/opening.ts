// Brings a file to the main process, in place of the one that this tab had.

import { signal } from "@preact/signals";
import { messageOf } from "../../support/errors.js";
import { link, server } from "../connection.js";
import { report } from "../notices.js";
import { forget, problem, request, show, showFile, view } from "./state.js";

/** The name of a file that is on its way. */
export const arriving = signal<string | undefined>(undefined);
let arrival = new AbortController();

/** Gives up the file, also one that is still on its way. */
export function close(why?: string): void {
  arrival.abort();
  arriving.value = undefined;
  forget(why);
  server.call("holdFile", null).catch(report);
}

async function receive(name: string, fill: (file: string, signal: AbortSignal) => Promise<unknown>): Promise<void> {
  close();
  arrival = new AbortController();
  const { signal } = arrival;
  location.hash = "files";
  arriving.value = name;
  try {
    const file = await server.call("newFile", { name });
    signal.throwIfAborted();
    await fill(file, signal);
    signal.throwIfAborted();
    await showFile(file);
    signal.throwIfAborted();
    arriving.value = undefined;
  } catch (error) {
    if (!signal.aborted) close(`${name} can't be opened. ${messageOf(error)}`);
  }
}

/** Several files are the numbered frames of one trajectory. */
export function open(files: File[]): Promise<void> {
  const [{ name }, several] = [files[0], files.length > 1];
  return receive(several ? name.replace(/\d+(?!.*\d)/, "*") : name, async (id, signal) => {
    for (const file of files) {
      const address = `file/${id}${several ? `?part=${encodeURIComponent(file.name)}` : ""}`;
      const response = await fetch(address, { method: "POST", body: file, signal });
      if (!response.ok) throw new Error(await response.text());
    }
  });
}

export function openTrajectoryOf(name: string): Promise<void> {
  return receive(`${name}.gsd`, (file) => server.call("copyTrajectory", { file, name }));
}

export function openExample(): Promise<void> {
  return receive("example-liquid.gsd", (file) => server.call("writeExample", { file }));
}

// After a reload or a lost connection, the tab takes hold of its file again, whichever view it shows.
link.subscribe((state) => {
  const file = request.peek()?.file;
  if (state !== "open" || !file) return;
  server.call("holdFile", file).catch(report);
  if (view.peek() || problem.peek()) void show();
});

// A file can be dropped on any view.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  void open(files);
});
