// Every export of the page is a download. Chromium writes it to a temporary folder, and only a whole file goes from
// there to the place that the user chooses.
import { createReadStream, createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { type BrowserWindow, type DownloadItem, dialog, session } from "electron";
import { SHELL_NOTICE } from "../../protocol/shell.js";
import { Draft } from "../../support/atomic-file.js";
import { messageOf } from "../../support/errors.js";
import { attempting, fileError, isSystemError } from "../../support/file-errors.js";

const UNTOUCHED = "Nothing was written there, and any earlier file is as it was.";

type Outcome = "completed" | "cancelled" | "interrupted";

/** What the exports under way have written. It goes when they end, or with the app. */
const litter = new Set<string>();

function clearAway(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
    litter.delete(path);
  } catch {
    // Windows keeps a file that is open. It is tried again on exit.
  }
}

/** `abandon` does nothing once it has ended. */
function follow(item: DownloadItem): { outcome: Promise<Outcome>; abandon(): void } {
  let ended = false;
  let interrupted = false;
  const abandon = (): void => {
    if (!ended) item.cancel();
  };
  // One that could be resumed would wait for ever. Not from within the event, while Chromium is still reporting.
  item.on("updated", (_event, state) => {
    if (state !== "interrupted") return;
    interrupted = true;
    setTimeout(abandon);
  });
  const outcome = new Promise<Outcome>((resolve) =>
    item.once("done", (_event, state) => {
      ended = true;
      resolve(interrupted ? "interrupted" : state);
    }),
  );
  return { outcome, abandon };
}

/** By a copy, since the two may be on different disks. */
async function putInPlace(source: string, target: string): Promise<void> {
  try {
    const draft = new Draft(target);
    litter.add(draft.path);
    try {
      // Flushed here, the commit has nothing to wait for, and the window keeps answering.
      await pipeline(createReadStream(source), createWriteStream(draft.path, { flush: true }));
      draft.commit();
    } finally {
      clearAway(draft.path);
    }
  } catch (error) {
    throw isSystemError(error) ? fileError(`write ${target}`, error, UNTOUCHED) : error;
  }
}

export function saveDownloads(window: BrowserWindow): void {
  let lastFolder = "";

  async function askTarget(name: string): Promise<string | undefined> {
    const extension = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(lastFolder, name),
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
      properties: ["createDirectory", "showOverwriteConfirmation"],
    });
    if (canceled) return undefined;
    lastFolder = dirname(filePath);
    return filePath;
  }

  /** A cancel is no failure, so it gets a line in the page, and no dialog. */
  function tellCancelled(name: string): void {
    const detail = `The export of ${name} was cancelled, and no file was written.`;
    const script = `dispatchEvent(new CustomEvent("${SHELL_NOTICE}", ${JSON.stringify({ detail })}))`;
    if (!window.isDestroyed()) window.webContents.executeJavaScript(script).catch(() => {});
  }

  async function save(item: DownloadItem, name: string, scratch: string): Promise<void> {
    const source = join(scratch, "download");
    // Before anything is awaited: Electron takes the path only during the event.
    item.setSavePath(source);
    const { outcome, abandon } = follow(item);
    try {
      const target = await askTarget(name);
      if (!target || (await outcome) === "cancelled") return tellCancelled(name);
      if ((await outcome) === "interrupted") {
        const advice = `The disk that holds ${tmpdir()} may be full. ${UNTOUCHED}`;
        throw fileError(`write ${target}`, "the export was interrupted", advice);
      }
      await putInPlace(source, target);
    } finally {
      abandon();
      await outcome;
      clearAway(scratch);
    }
  }

  session.defaultSession.on("will-download", (event, item) => {
    const name = item.getFilename();
    const complain = (error: unknown): void => {
      if (window.isDestroyed()) return;
      void dialog.showMessageBox(window, { type: "error", message: `${name} was not saved`, detail: messageOf(error) });
    };
    try {
      const scratch = attempting(`write to ${tmpdir()}`, () => mkdtempSync(join(tmpdir(), "hexcage-export-")));
      litter.add(scratch);
      save(item, name, scratch).catch(complain);
    } catch (error) {
      event.preventDefault();
      complain(error);
    }
  });
  process.on("exit", () => litter.forEach(clearAway));
}
