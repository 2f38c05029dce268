// Every way out of the app saves the run first. Electron awaits no listener, so each event is held and the exit is ours.
import { app, type BrowserWindow, dialog, powerMonitor } from "electron";
import { messageOf } from "../../support/errors.js";
import { onStopRequest } from "../../support/stop-requests.js";
import type { Server } from "../server/index.js";

/** Whether the run is saved, or else the user, who has seen why not, gives it up. */
async function mayClose({ state }: Server, window: BrowserWindow): Promise<boolean> {
  // A save waits its turn, and a compression can take minutes.
  state.cancelSetUp();
  try {
    await state.saveRun();
    return true;
  } catch (error) {
    const { response } = await dialog.showMessageBox(window, {
      type: "warning",
      message: "The run can't be saved",
      detail: `${messageOf(error)} While the window is open, you can mend that or export the disks.`,
      buttons: ["Keep the Window Open", "Quit Without Saving"],
      cancelId: 0,
    });
    return response === 1;
  }
}

/** Returns the function that closes the window as its button does, and then leaves by the `exit` that it is given. */
export function saveBeforeQuitting(server: Server, window: BrowserWindow): (exit: () => void) => Promise<void> {
  const exitAfter = (error: unknown): void => {
    console.error(error);
    app.exit(1);
  };
  let closing: Promise<void> | undefined;
  const leaveBy = (exit = (): void => app.exit(0)): void => {
    closing ??= server.close().then(exit, exitAfter);
  };
  const quit = (): void => leaveBy();
  const holdAndQuit = (event?: { preventDefault(): void }): void => {
    event?.preventDefault();
    quit();
  };

  let asking = false;
  const close = async (exit?: () => void): Promise<void> => {
    if (asking || closing) return;
    asking = true;
    if (await mayClose(server, window)) leaveBy(exit);
    asking = false;
  };
  window.on("close", (event) => {
    event.preventDefault();
    void close();
  });
  app.on("will-quit", holdAndQuit);
  // Logging out of Windows skips both of those.
  window.on("query-session-end", holdAndQuit);
  window.on("session-end", quit);
  powerMonitor.on("shutdown", holdAndQuit);
  // These listeners stay for good: once the last for a signal is removed, the signal kills.
  onStopRequest(quit, () => app.exit(1));
  return close;
}
