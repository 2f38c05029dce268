// The desktop shell under test, and a page's side of its socket.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { holdersOf } from "../../src/runs/lock.js";
import { createRpc } from "../../src/support/rpc.js";
import { shellWord } from "../../src/support/shell-word.js";
import { decode } from "../../src/support/wire.js";
import { ROOT, scratchFolder, soon, WITH_CHANNEL, watched } from "./cli.js";
import { reachedIn } from "./runs.js";

export const STAND_IN = join(ROOT, "test/shell/drive-stand-in.js");
const AS_ELECTRON = join(ROOT, "test/shell/as-electron.cjs");
export const PLAYING = { playing: true, speed: 10_000 };

/** No file of a `cramped` shell may pass 64 blocks, so a write fails half way, as on a full disk. */
export function spawnShell(variables = {}, { cramped = false } = {}) {
  const home = scratchFolder();
  // The override keeps the real module from downloading, should it ever be loaded.
  const env = { ...process.env, HEXCAGE_HOME: home, ELECTRON_OVERRIDE_DIST_PATH: home, ...variables };
  const limiting = cramped ? ["sh", "-c", 'ulimit -f 64; exec "$0" "$1"'] : [];
  const [program, ...words] = [...limiting, process.execPath, STAND_IN];
  const child = watched(spawn(program, words, { env, ...WITH_CHANNEL }));
  onTestFinished(() => child.kill("SIGKILL") && child.outcome);
  /** Calls a function in the shell's process, with the stand-in's exports and `window`. */
  const inShell = async (call, argument?) => {
    child.send({ call: String(call), argument });
    const [{ result }] = await once(child, "message");
    return result;
  };
  return { child, home, inShell };
}

/**
 * Lays out the app as a Linux installer does. Like Electron's, its binary is Node under ELECTRON_RUN_AS_NODE. Otherwise
 * it runs the shell script `asWindow`.
 */
export function installApp(asWindow = "exit 9") {
  const folder = scratchFolder();
  const [binary, resources, command] = ["hexcage-desktop", "resources", "link"].map((name) => join(folder, name));
  mkdirSync(resources);
  symlinkSync(ROOT, join(resources, "app"));
  copyFileSync(join(ROOT, "packaging/hexcage"), join(resources, "hexcage"));
  symlinkSync(join(resources, "hexcage"), command);
  const preloads = [AS_ELECTRON, join(folder, "path.cjs")];
  writeFileSync(preloads[1], `process.execPath = ${JSON.stringify(binary)};`);
  const node = [process.execPath, ...preloads.flatMap((path) => ["--require", path])]
    .map((word) => shellWord(word))
    .join(" ");
  const script = `#!/bin/sh\nnode() { exec ${node} "$@"; }\n[ -z "$ELECTRON_RUN_AS_NODE" ] || node "$@"\n${asWindow}\n`;
  writeFileSync(binary, script, { mode: 0o755 });
  symlinkSync(binary, join(folder, "electron"));
  return { folder, binary, command };
}

/** Does what the page does on loading the address that the stand-in prints: it starts a run. */
export async function startRunIn(child) {
  const address = () => /Loaded (\S+)\n/.exec(child.text.stdout + child.text.stderr)?.[1];
  await soon(address).toBeDefined();
  const socket = new WebSocket(`${address().replace("http", "ws")}socket`).on("error", () => {});
  socket.binaryType = "arraybuffer";
  const page = createRpc({}, (call) => socket.send(JSON.stringify(call)));
  socket.on("message", (data) => page.receive(decode(data)));
  await once(socket, "open");
  await page.call("start", { lane: "explore", settings: { lattice: "10x12" }, pace: PLAYING });
  const sweeps = async () => (await page.call("look", { lane: "explore", look: {} })).status?.sweeps ?? 0;
  await soon(sweeps).toBeGreaterThan(0);
  return { page, sweeps, url: address() };
}

export const runsIn = (home: string) =>
  existsSync(join(home, "runs")) ? readdirSync(join(home, "runs")).map((name) => join(home, "runs", name)) : [];

/** The home folder has one run, unlocked, and no earlier than `sweeps`. */
export function expectSaved(home: string, sweeps: number) {
  expect(runsIn(home).map(holdersOf)).toEqual([[]]);
  expect(reachedIn(runsIn(home)[0])).toBeGreaterThanOrEqual(sweeps);
}
