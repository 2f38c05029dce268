// Runs the built Electron entry against the stand-in. A test may send it functions to call, as text.
import { register } from "node:module";
import * as electron from "./electron-stand-in.js";

const standIn = JSON.stringify(new URL("electron-stand-in.js", import.meta.url));
const hook = `export const resolve = (name, context, next) => next(name === "electron" ? ${standIn} : name, context);`;
register(`data:text/javascript,${encodeURIComponent(hook)}`);

// As in Electron, the app is ready only once its entry has finished.
await import("../../out/main/electron.js");
electron.app.emit("ready");

process.on("message", async ({ call, argument }) => {
  if (!call) return;
  const result = await new Function(`return ${call}`)()({ ...electron, window: electron.seen.windows[0] }, argument);
  process.send({ result });
});
