// A stand-in for the `electron` module. It records what the shell asks for, and is no evidence of how Electron behaves.
import { EventEmitter } from "node:events";

export const seen = { windows: [] };

/** Emits an event that can be cancelled, and returns whether it was. */
export function isPrevented(emitter, name, details = {}) {
  let prevented = false;
  emitter.emit(name, { ...details, preventDefault: () => (prevented = true) });
  return prevented;
}

export const app = Object.assign(new EventEmitter(), {
  whenReady: () => new Promise((resolve) => app.once("ready", resolve)),
  quit: () => isPrevented(app, "will-quit") || app.exit(0),
  exit: (code) => app.emit("stand-in:exit", code),
});

export const session = {
  defaultSession: {
    setPermissionCheckHandler: (handler) => (seen.checkPermission = handler),
    setPermissionRequestHandler: (handler) => (seen.requestPermission = handler),
  },
};

export class BrowserWindow {
  webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler: (handler) => (seen.openWindow = handler),
  });

  constructor(options) {
    this.options = options;
    seen.windows.push(this);
  }

  isDestroyed() {
    return false;
  }

  async loadURL(url) {
    if (process.env.STAND_IN_LOAD_ERROR) throw new Error(process.env.STAND_IN_LOAD_ERROR);
    app.emit("stand-in:load", url);
  }
}
