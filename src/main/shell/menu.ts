import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { type BrowserWindow, dialog, Menu, type MenuItemConstructorOptions, shell } from "electron";
import { messageOf } from "../../support/errors.js";
import { attempting, fileError } from "../../support/file-errors.js";
import { PACKAGE_FOLDER } from "../../support/installation.js";
import type { AppState } from "../state/index.js";

async function showFolder(path: string): Promise<void> {
  attempting(`open ${path}`, () => mkdirSync(path, { recursive: true }));
  const failure = await shell.openPath(path);
  if (failure) throw fileError(`open ${path}`, failure);
}

export function setMenu(state: AppState, window: BrowserWindow): void {
  const command = (label: string, action: () => Promise<void>, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => action().catch((error) => dialog.showMessageBox(window, { type: "error", message: messageOf(error) })),
  });
  const mac = process.platform === "darwin";
  const { gpuSwitch } = state;
  const usesGpu = gpuSwitch?.read().on;
  const gpu = command(usesGpu ? "Stop Using the Graphics Card" : "Use the Graphics Card", async () =>
    gpuSwitch?.set(!usesGpu),
  );
  const file: MenuItemConstructorOptions[] = [
    command("Save Run", () => state.saveRun(), "CmdOrCtrl+S"),
    command("Show the Runs Folder", () => showFolder(state.savedRuns.folder)),
    ...(gpuSwitch ? [gpu] : []),
    { type: "separator" },
    { role: mac ? "close" : "quit" },
  ];
  const manual = command("Show the Manual", () => showFolder(join(PACKAGE_FOLDER, "docs")));
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(mac ? [{ role: "appMenu" } as const] : []),
      { label: "&File", submenu: file },
      { role: "editMenu" },
      { role: "viewMenu" },
      { role: "windowMenu" },
      { role: "help", label: "&Help", submenu: mac ? [manual] : [manual, { role: "about" }] },
    ]),
  );
}
