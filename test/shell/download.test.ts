// Electron's own installer, in a scratch folder, against a mirror and a proxy on loopback.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { zipSync } from "fflate";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { electronFolder, findBinary } from "../../src/cli/launch/binary.js";
import { downloadBinary } from "../../src/cli/launch/download.js";
import { Progress } from "../../src/cli/progress.js";
import { ROOT, scratchFolder } from "../support/cli.js";

const ZIP = zipSync({ electron: new Uint8Array(3e6) }, { level: 0 });
let folder: string;

beforeEach(() => {
  folder = scratchFolder();
  for (const name of ["install.js", "package.json"]) cpSync(join(electronFolder(), name), join(folder, name));
  const { version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const checksums = { [`electron-v${version}-linux-x64.zip`]: createHash("sha256").update(ZIP).digest("hex") };
  writeFileSync(join(folder, "checksums.json"), JSON.stringify(checksums));

  for (const name of Object.keys(process.env)) if (/electron|_proxy$/i.test(name)) vi.stubEnv(name, undefined);
  vi.stubEnv("NODE_PATH", [electronFolder(), ROOT].map((path) => join(path, "node_modules")).join(delimiter));
  vi.stubEnv("electron_config_cache", join(folder, "cache"));
  vi.stubEnv("ELECTRON_INSTALL_PLATFORM", "linux");
  vi.stubEnv("ELECTRON_INSTALL_ARCH", "x64");
  vi.spyOn(console, "error").mockImplementation(() => {});
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

async function startMirror(respond, scheme = "http") {
  const server = createServer(respond);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const host = `127.0.0.1:${server.address().port}`;
  vi.stubEnv("ELECTRON_MIRROR", `${scheme}://${host}/`);
  return { server, host };
}

test("the download is announced, shows its progress, and leaves a binary", async () => {
  await startMirror((_, response) => response.end(ZIP));
  const shown = vi.spyOn(Progress.prototype, "show").mockImplementation(() => {});
  expect(findBinary(folder)).toBeUndefined();
  expect(await downloadBinary(folder)).toBeUndefined();
  expect(findBinary(folder)).toBe(join(folder, "dist", "electron"));
  expect(console.error).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/^Downloading Electron/));
  expect(shown.mock.calls[0][0]).toBeLessThan(0.5);
  expect(shown).toHaveBeenCalledWith(expect.any(Number), "2 of 3 MB");
});

test("it goes through HTTPS_PROXY, and names the proxy's refusal", async () => {
  const proxy = await startMirror(() => {});
  const mirror = await startMirror(() => {}, "https");
  const tunnels = [];
  proxy.server.on("connect", ({ url }, socket) => tunnels.push(url) && socket.end("HTTP/1.1 403 Forbidden\r\n\r\n"));
  vi.stubEnv("HTTPS_PROXY", `http://${proxy.host}`);
  expect(await downloadBinary(folder)).toMatch(/^Electron's download failed \(.*Proxy response \(403\)/);
  expect(tunnels).toEqual([mirror.host]);
});

test("a failure gives its cause, without the stack", async () => {
  const { server, host } = await startMirror((_, response) => response.writeHead(404).end());
  expect(await downloadBinary(folder)).toMatch(/^Electron's download failed \(HTTPError: Response code 404.*\)$/);
  await once(server.close(), "close");
  expect(await downloadBinary(folder)).toBe(`Electron's download failed (Error: connect ECONNREFUSED ${host})`);
});

test("one that stands still is ended", async () => {
  await startMirror((_, response) => response.write("PK"));
  expect(await downloadBinary(folder, 0.5)).toMatch(/stood still for 0.5 s/);
});

test("ELECTRON_SKIP_BINARY_DOWNLOAD forbids it", async () => {
  await startMirror(() => {});
  vi.stubEnv("ELECTRON_SKIP_BINARY_DOWNLOAD", "1");
  expect(await downloadBinary(folder)).toMatch(/ELECTRON_SKIP_BINARY_DOWNLOAD is set/);
  expect(console.error).not.toHaveBeenCalled();
});
