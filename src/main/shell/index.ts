// The desktop shell: the server of `hexcage serve`, and a window that can show nothing else.
import { app, dialog } from "electron";
import { WINDOW_OPEN } from "../../protocol/shell.js";
import { messageOf } from "../../support/errors.js";
import { startServer } from "../server/index.js";
import { saveDownloads } from "./downloads.js";
import { confirmGpu, exitToLauncher, gpuSwitch, lacksGpuFlags } from "./gpu.js";
import { setMenu } from "./menu.js";
import { saveBeforeQuitting } from "./quit.js";
import { guardAgainstSleep } from "./sleep.js";
import { bringToFront, createWindow } from "./window.js";

async function open(): Promise<void> {
  const server = await startServer({});
  const window = createWindow(server.url);
  const close = saveBeforeQuitting(server, window);
  const gpu = process.platform === "linux" ? gpuSwitch(() => void close(exitToLauncher)) : undefined;
  server.state.gpuSwitch = gpu;
  guardAgainstSleep(server.state);
  saveDownloads(window);
  setMenu(server.state, window);
  app.on("second-instance", () => bringToFront(window));
  try {
    await window.loadURL(server.url);
    console.log(WINDOW_OPEN);
    if (gpu) await confirmGpu(window, gpu);
  } catch (error) {
    if (!window.isDestroyed()) throw error;
  }
}

/** An installed app has no terminal, so the cause is shown as well as printed. */
function failToStart(error: unknown): void {
  console.error(error);
  dialog.showErrorBox("Hexcage can't start", messageOf(error));
  app.exit(1);
}

if (lacksGpuFlags()) exitToLauncher();
else if (app.requestSingleInstanceLock()) {
  app.on("window-all-closed", () => app.quit());
  // Not a top-level await: Electron becomes ready only after this module has finished.
  app.whenReady().then(open).catch(failToStart);
} else {
  console.log("Hexcage is open already, and its window has been brought to the front.");
  app.quit();
}
