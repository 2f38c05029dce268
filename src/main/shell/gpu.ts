// "Use the graphics card", on Linux. Chromium takes its flags from the command line, and a start with them may crash
// before any of our code runs. So every such start is made and watched by the launcher, which can take the choice back.
import { spawn } from "node:child_process";
import { app, type BrowserWindow, dialog } from "electron";
import { LAUNCHED, RESTART_CODE } from "../../protocol/shell.js";
import { chooseGpu, gpuChoice, wantsGpu } from "../../support/gpu-choice.js";
import { COMMAND_SCRIPT } from "../../support/installation.js";
import type { GpuSwitch } from "../state/index.js";

/** As after a start from the desktop's menu. */
export const lacksGpuFlags = (): boolean => wantsGpu() && !process.env[LAUNCHED];

/** Ends this process, and has the launcher start the app as it is now chosen. */
export function exitToLauncher(): void {
  if (process.env[LAUNCHED]) {
    app.exit(RESTART_CODE);
    return;
  }
  app.releaseSingleInstanceLock();
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
  spawn(process.execPath, [COMMAND_SCRIPT], { env, detached: true, stdio: "ignore" });
  app.exit(0);
}

/** `restart` saves the run first. */
export function gpuSwitch(restart: () => void): GpuSwitch {
  return {
    read: () => ({ on: wantsGpu(), failed: gpuChoice() === "failed" }),
    set(on) {
      chooseGpu(on ? "trying" : "off");
      restart();
    },
  };
}

/** Some drivers leave the window blank, which only the user can see. The system draws this dialog, so it shows. */
export async function confirmGpu(window: BrowserWindow, gpu: GpuSwitch): Promise<void> {
  if (gpuChoice() !== "trying") return;
  const { response } = await dialog.showMessageBox(window, {
    type: "question",
    message: "Keep using the graphics card?",
    detail: "If the window is blank or garbled, go back.",
    buttons: ["Keep Using It", "Go Back"],
    cancelId: 1,
  });
  if (response === 0) chooseGpu("on");
  else gpu.set(false);
}
