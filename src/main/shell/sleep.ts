// The machine stays awake while there is work, though its screen may go dark. If it sleeps anyway, the run is saved.
import { powerMonitor, powerSaveBlocker } from "electron";
import type { AppState } from "../state/index.js";

const CHECK_MILLISECONDS = 1000;

export function guardAgainstSleep(state: AppState): void {
  let blocker: number | undefined;
  setInterval(async () => {
    if (await state.isBusy()) blocker ??= powerSaveBlocker.start("prevent-app-suspension");
    else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker);
      blocker = undefined;
    }
  }, CHECK_MILLISECONDS).unref();
  // A failure shows in the window.
  powerMonitor.on("suspend", () => state.saveRun().catch(() => {}));
}
