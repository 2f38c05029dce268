import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { WINDOW_OPEN } from "../../src/protocol/shell.js";

const home = mkdtempSync(join(tmpdir(), "hexcage-shell-"));
afterAll(() => rmSync(home, { recursive: true }));

function drive(env = {}) {
  return spawnSync(process.execPath, [fileURLToPath(new URL("drive-stand-in.js", import.meta.url))], {
    cwd: home,
    // The override keeps the real module from downloading, should it ever be loaded.
    env: { ...process.env, HOME: home, ELECTRON_OVERRIDE_DIST_PATH: home, ...env },
    encoding: "utf8",
    timeout: 120_000,
  });
}

describe("the built Electron entry, against a stand-in for the electron module", () => {
  let lines: string[];
  let report: ReturnType<typeof JSON.parse>;
  beforeAll(() => {
    const { status, stdout, stderr } = drive();
    expect(status, stderr).toBe(0);
    lines = stdout.trim().split("\n");
    report = JSON.parse(lines[lines.length - 1]);
  });

  test("loads the loopback server's page, and tells the launcher", () => {
    expect(new URL(report.url).hostname).toBe("127.0.0.1");
    expect(report.status).toBeLessThan(400);
    expect(lines).toContain(WINDOW_OPEN);
  });

  test("opens a sandboxed window without Node or a preload", () => {
    expect(report.options).toMatchObject({ width: 1440, height: 900, minWidth: 1024, minHeight: 640 });
    expect(report.options.webPreferences).toEqual({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    });
  });

  test("allows no navigation away, no pop-up, and no permission but full screen", () => {
    expect(report.reachable).toEqual(["own"]);
    expect(report.popUp).toEqual({ action: "deny" });
    expect(report.checked).toEqual(["fullscreen"]);
    expect(report.granted).toEqual(["fullscreen"]);
  });

  test("holds the quit until the server has closed, even when asked twice", () => {
    expect(report).toMatchObject({ exitedAtOnce: false, exits: [0], statusAfter: "closed" });
  });

  test("exits with the cause when the page doesn't load", () => {
    const { status, stdout, stderr } = drive({ STAND_IN_LOAD_ERROR: "ERR_FAILED" });
    expect(status).toBe(1);
    expect(stderr).toContain("ERR_FAILED");
    expect(stdout).not.toContain(WINDOW_OPEN);
  });
});
