// The one window. The simulation doesn't live in it, so a page that crashes only has to be loaded again.
import { app, BrowserWindow, dialog, session } from "electron";

/** A page that crashes again this soon would do so for ever, so the user decides. */
const RELAPSE_MILLISECONDS = 30_000;

async function wantsReload(window: BrowserWindow, reason: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: "error",
    message: "The window keeps crashing",
    detail: `Electron gives the reason "${reason}". The simulation is not affected, and is still there.`,
    buttons: ["Reload", "Save and Quit"],
    cancelId: 0,
  });
  return response === 0;
}

function reloadAfterCrashes(window: BrowserWindow): void {
  let crashedAt = -Infinity;
  window.webContents.on("render-process-gone", async (_event, { reason }) => {
    if (reason === "clean-exit") return;
    console.error(`The window's page has crashed (${reason}).`);
    const relapse = performance.now() - crashedAt < RELAPSE_MILLISECONDS;
    crashedAt = performance.now();
    if (relapse && !(await wantsReload(window, reason))) app.quit();
    // Not from within the event, while Chromium is still taking the old page down.
    else setTimeout(() => window.isDestroyed() || window.webContents.reload());
  });
}

/** It may go to no address but those of `url`'s server. */
export function createWindow(url: string): BrowserWindow {
  session.defaultSession.setPermissionCheckHandler((_page, permission) => permission === "fullscreen");
  session.defaultSession.setPermissionRequestHandler((_page, permission, grant) => grant(permission === "fullscreen"));

  const window = new BrowserWindow({
    title: "Hexcage",
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    // The spelling checker would fetch its dictionaries from the internet.
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: "deny" }));
  // A link with `download` is no navigation: downloads.ts takes it.
  window.webContents.on("will-navigate", (event) => {
    if (!event.url.startsWith(new URL("/", url).href)) event.preventDefault();
  });
  reloadAfterCrashes(window);
  return window;
}

export function bringToFront(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}
