// The desktop shell: the server of `hexcage serve`, and a window that can show nothing else.
import { app, BrowserWindow, session } from "electron";
import { WINDOW_OPEN } from "../../protocol/shell.js";
import { startServer } from "../server/index.js";

function fail(error: unknown): void {
  console.error(error);
  app.exit(1);
}

async function open(): Promise<void> {
  const server = await startServer({});
  let closing = false;
  // Electron awaits no listener, so the quit is held until running work is saved.
  app.on("will-quit", (event) => {
    event.preventDefault();
    if (!closing) server.close().then(() => app.exit(0), fail);
    closing = true;
  });

  session.defaultSession.setPermissionCheckHandler((_page, permission) => permission === "fullscreen");
  session.defaultSession.setPermissionRequestHandler((_page, permission, grant) => grant(permission === "fullscreen"));

  const window = new BrowserWindow({
    title: "Hexcage",
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    autoHideMenuBar: true,
    // The spelling checker would fetch its dictionaries from the internet.
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: "deny" }));
  // A link with `download` is no navigation: Electron asks where to save it.
  window.webContents.on("will-navigate", (event) => {
    if (!event.url.startsWith(new URL("/", server.url).href)) event.preventDefault();
  });
  try {
    await window.loadURL(server.url);
    console.log(WINDOW_OPEN);
  } catch (error) {
    if (!window.isDestroyed()) throw error;
  }
}

app.on("window-all-closed", () => app.quit());
// Not a top-level await: Electron becomes ready only after this module has finished.
app.whenReady().then(open).catch(fail);
