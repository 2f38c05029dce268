// Runs the built Electron entry against the stand-in, from start to quit, and prints what it saw as a line of JSON.
import { once } from "node:events";
import { register } from "node:module";
import { app, isPrevented, seen } from "./electron-stand-in.js";

const standIn = JSON.stringify(new URL("electron-stand-in.js", import.meta.url));
const hook = `export const resolve = (name, context, next) => next(name === "electron" ? ${standIn} : name, context);`;
register(`data:text/javascript,${encodeURIComponent(hook)}`);

// As in Electron, the app is ready only once its entry has finished.
await import("../../out/main/electron.js");
app.on("stand-in:exit", (code) => code && process.exit(code));
app.emit("ready");
const [url] = await once(app, "stand-in:load");
const [{ options, webContents }] = seen.windows;

const status = () =>
  fetch(url, { redirect: "manual" }).then(
    (response) => response.status,
    () => "closed",
  );
const permissions = ["fullscreen", "media", "geolocation", "notifications", "openExternal", "clipboard-read"];
const grants = await Promise.all(
  permissions.map((name) => new Promise((grant) => seen.requestPermission(webContents, name, grant))),
);
const { origin } = new URL(url);
const targets = { own: url, web: "https://example.org/", file: "file:///", lookalike: `${origin}@example.org/` };
const report = {
  url,
  options,
  status: await status(),
  checked: permissions.filter((name) => seen.checkPermission(webContents, name)),
  granted: permissions.filter((_, k) => grants[k]),
  reachable: Object.keys(targets).filter((key) => !isPrevented(webContents, "will-navigate", { url: targets[key] })),
  popUp: seen.openWindow({ url }),
  exits: [],
};

app.on("stand-in:exit", (code) => report.exits.push(code));
const exited = once(app, "stand-in:exit");
app.emit("window-all-closed");
app.quit();
report.exitedAtOnce = report.exits.length > 0;
await exited;
report.statusAfter = await status();
console.log(JSON.stringify(report));
