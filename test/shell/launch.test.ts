// The launcher against fake binaries, which are short scripts.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { GPU_FLAGS, launch } from "../../src/cli/launch/index.js";
import { serve } from "../../src/cli/serve.js";
import { RESTART_CODE, WINDOW_OPEN } from "../../src/protocol/shell.js";
import { chooseGpu, type GpuChoice, gpuChoice } from "../../src/support/gpu-choice.js";

vi.mock("../../src/cli/serve.js", () => ({ serve: vi.fn() }));

let folder: string;
let said: string[];
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "hexcage-launch-"));
  said = [];
  vi.mocked(serve).mockClear();
  vi.spyOn(console, "error").mockImplementation((line) => said.push(line));
  vi.stubEnv("HEXCAGE_HOME", folder);
  vi.stubEnv("DISPLAY", ":fake");
  vi.stubEnv("WAYLAND_DISPLAY", "");
  vi.stubEnv("ELECTRON_OVERRIDE_DIST_PATH", folder);
  vi.stubEnv("ELECTRON_SKIP_BINARY_DOWNLOAD", "");
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  process.exitCode = undefined;
  rmSync(folder, { recursive: true });
});

function fakeBinary(script: string, mode = 0o755) {
  writeFileSync(join(folder, "electron"), `#!/bin/sh\ncd "$(dirname "$0")"\nprintf '%s\\n' "$@" >> args\n${script}\n`, {
    mode,
  });
}
const argsGiven = () => readFileSync(join(folder, "args"), "utf8").trim().split("\n");

function expectServed(reason: RegExp, openBrowser = true) {
  expect(said).toEqual([expect.stringMatching(reason)]);
  expect(said[0]).toMatch(/^The window can't open: .*Serving to a browser instead\.$/);
  expect(serve).toHaveBeenCalledExactlyOnceWith({ openBrowser });
}

describe.runIf(process.platform === "linux")("the launcher", () => {
  test("serves without trying Electron where there is no display", async () => {
    vi.stubEnv("DISPLAY", "");
    fakeBinary("exit 0");
    await launch();
    expectServed(/no display/, false);
    expect(existsSync(join(folder, "args"))).toBe(false);
  });

  test("serves where there is no binary", async () => {
    await launch();
    expectServed(/no Electron binary/);
  });

  test("serves where the binary can't be run", async () => {
    fakeBinary("exit 0", 0o644);
    await launch();
    expectServed(/EACCES/);
  });

  test.each([
    ["[1:FATAL:a.cc(1)] The SUID sandbox helper binary was found", "kill -KILL $$", /chrome-sandbox to root/],
    ["[1:FATAL:a.cc(1)] Running as root without --no-sandbox is not supported.", "exit 133", /ordinary account/],
    ["noise\nerror while loading shared libraries: libnss3.so", "exit 127", /exit code 127 \(error.*libnss3\.so\)/],
    ["[1:FATAL:a.cc(1)] No GPU.\nnoise", "kill -KILL $$", /SIGKILL \(No GPU\)/],
    ["", "exit 3", /exit code 3\. /],
  ])("serves, and never tries again without the sandbox, after %j", async (stderr, ending, reason) => {
    fakeBinary(`echo '${stderr}' >&2; ${ending}`);
    await launch();
    expectServed(reason);
    expect(argsGiven()).toEqual([resolve(".")]);
  });

  test("ends with the window, under Wayland too, and doesn't run Electron as Node", async () => {
    vi.stubEnv("DISPLAY", "");
    vi.stubEnv("WAYLAND_DISPLAY", "fake");
    vi.stubEnv("ELECTRON_RUN_AS_NODE", "1");
    fakeBinary(`echo '${WINDOW_OPEN}'; test -z "$ELECTRON_RUN_AS_NODE"`);
    await launch();
    expect(said).toEqual([WINDOW_OPEN]);
    expect(serve).not.toHaveBeenCalled();
  });

  test("passes the WebGPU flags when asked", async () => {
    fakeBinary("exit 0");
    await launch({ gpu: true });
    expect(argsGiven().slice(1)).toEqual([
      "--enable-unsafe-webgpu",
      "--enable-features=Vulkan",
      "--ozone-platform=x11",
    ]);
  });

  test.each([
    ["on", "exit 5"],
    ["trying", `echo '${WINDOW_OPEN}'; exit 5`],
  ])("takes back a graphics card that is %s after `%s`, and starts without", async (choice: GpuChoice, failure) => {
    chooseGpu(choice);
    fakeBinary(`[ $# = 1 ] || { ${failure}; }`);
    await launch();
    expect(argsGiven()).toEqual([resolve("."), ...GPU_FLAGS, resolve(".")]);
    expect([gpuChoice(), said.at(-1)]).toEqual(["failed", expect.stringMatching(/graphics card.*exit code 5/)]);
    expect(serve).not.toHaveBeenCalled();
  });

  test("starts the window again when it asks, as it is then chosen", async () => {
    fakeBinary(`[ $# != 1 ] || { echo trying > graphics-card.txt; exit ${RESTART_CODE}; }`);
    await launch();
    expect(argsGiven()).toEqual([resolve("."), resolve("."), ...GPU_FLAGS]);
    expect(said).toEqual([]);
  });

  test("takes it back if the start hangs", async () => {
    chooseGpu("on");
    fakeBinary("[ $# = 1 ] || exec sleep 600");
    vi.useFakeTimers({ toFake: ["setTimeout"] });
    const launched = launch();
    vi.advanceTimersByTime(60_000);
    vi.useRealTimers();
    await launched;
    expect(gpuChoice()).toBe("failed");
  });

  test("keeps a graphics card that has worked, if an open window crashes", async () => {
    chooseGpu("on");
    fakeBinary(`echo '${WINDOW_OPEN}'; exit 5`);
    await launch();
    expect([gpuChoice(), process.exitCode]).toEqual(["on", 1]);
  });

  test("reports a crash of an open window, and doesn't serve", async () => {
    fakeBinary(`echo '${WINDOW_OPEN}'; exit 5`);
    await launch();
    expect(said[1]).toMatch(/closed unexpectedly.*exit code 5/);
    expect(process.exitCode).toBe(1);
    expect(serve).not.toHaveBeenCalled();
  });

  test("passes Ctrl-C on, and waits for Electron to save", async () => {
    fakeBinary(
      `trap 'sleep 0.2; touch saved; exit 0' TERM; echo '${WINDOW_OPEN}'; for i in $(seq 600); do sleep 0.1; done`,
    );
    const listeners = process.listenerCount("SIGINT");
    const launched = launch();
    await vi.waitUntil(() => said.length > 0, 60_000);
    process.listeners("SIGINT").at(-1)?.("SIGINT");
    await launched;
    expect(existsSync(join(folder, "saved"))).toBe(true);
    expect(serve).not.toHaveBeenCalled();
    expect(process.listenerCount("SIGINT")).toBe(listeners);
  });
});
