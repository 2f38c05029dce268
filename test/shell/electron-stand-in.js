// A stand-in for the `electron` module. It records what the shell asks for, and is no evidence of how Electron behaves.
import { EventEmitter } from "node:events";
import { writeFileSync } from "node:fs";
import "./as-electron.cjs";

export const seen = { windows: [], dialogs: [], answers: [], blockers: [], opened: [], saveDialogs: [], scripts: [] };

/** Emits an event that can be cancelled, and returns whether it was. */
export function isPrevented(emitter, name, details = {}) {
  let prevented = false;
  emitter.emit(name, { ...details, preventDefault: () => (prevented = true) });
  return prevented;
}

export const app = Object.assign(new EventEmitter(), {
  requestSingleInstanceLock: () => !process.env.STAND_IN_SECOND,
  releaseSingleInstanceLock() {},
  whenReady: () => new Promise((resolve) => app.once("ready", resolve)),
  quit: () =>
    seen.windows.some((window) => isPrevented(window, "close")) || isPrevented(app, "will-quit") || app.exit(0),
  exit: (code) => process.exit(code),
});

export const session = {
  defaultSession: Object.assign(new EventEmitter(), {
    setPermissionCheckHandler: (handler) => (seen.checkPermission = handler),
    setPermissionRequestHandler: (handler) => (seen.requestPermission = handler),
  }),
};

/** Begins a download and writes its text. `report` tells the shell how it goes on. */
export function download(name, text) {
  let path;
  const item = Object.assign(new EventEmitter(), {
    getFilename: () => name,
    setSavePath: (given) => (path = given),
    cancel: () => item.report("done", "cancelled"),
    report: (event, state) => item.emit(event, {}, state),
  });
  session.defaultSession.emit("will-download", { preventDefault() {} }, item);
  writeFileSync(path, text);
  return Object.assign(item, { path });
}

export const dialog = {
  showErrorBox: (title, content) => console.log(`Error box: ${title}: ${content}`),
  async showSaveDialog(_window, options) {
    seen.saveDialogs.push(options);
    const filePath = seen.answers.shift() ?? "";
    return { canceled: !filePath, filePath };
  },
  async showMessageBox(_window, options) {
    seen.dialogs.push(options);
    return { response: options.buttons?.indexOf(seen.answers.shift() ?? process.env.STAND_IN_ANSWER) };
  },
};

export const Menu = {
  buildFromTemplate: (template) => template,
  setApplicationMenu: (menu) => (seen.menu = menu),
};

export const shell = { openPath: async (path) => seen.opened.push(path) && "" };
export const powerMonitor = new EventEmitter();
export const powerSaveBlocker = {
  start: (type) => seen.blockers.push(type) - 1,
  stop: (id) => (seen.blockers[id] = "stopped"),
};

export class BrowserWindow extends EventEmitter {
  calls = [];
  webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler: (handler) => (seen.openWindow = handler),
    executeJavaScript: async (script) => seen.scripts.push(script),
    reload: () => this.calls.push("reload"),
  });
  isDestroyed = () => false;
  isMinimized = () => true;
  restore = () => this.calls.push("restore");
  focus = () => this.calls.push("focus");

  constructor(options) {
    super();
    this.options = options;
    seen.windows.push(this);
  }

  async loadURL(url) {
    if (process.env.STAND_IN_LOAD_ERROR) throw new Error(process.env.STAND_IN_LOAD_ERROR);
    console.log(`Loaded ${url}`);
  }
}
