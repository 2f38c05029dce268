// A page in Chromium over the bare DevTools protocol. Playwright turns on network capture, which encodes every
// WebSocket message on the page's thread, and so stalls the very pictures that are to be timed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { InputError } from "../src/index.js";
import { CHROMIUM, chromiumFlags, ON_GRAPHICS_CARD } from "../test/support/browser.js";

export interface BarePage {
  send(method: string, params?: object): Promise<Record<string, unknown>>;
  evaluate<T>(expression: string): Promise<T>;
  close(): Promise<void>;
}

export async function openBarePage(width: number, height: number): Promise<BarePage> {
  if (!CHROMIUM) throw new InputError("This section needs Chromium. Put it on the PATH, or name it in CHROMIUM.");
  const profile = mkdtempSync(join(tmpdir(), "hexcage-"));
  const flags = ["--headless", "--no-sandbox", "--remote-debugging-pipe", `--user-data-dir=${profile}`];
  const browser = spawn(CHROMIUM, [...flags, ...chromiumFlags(ON_GRAPHICS_CARD), "about:blank"], {
    stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
  });
  const waiting = new Map<number, (reply: { result: never; error?: { message: string } }) => void>();
  let unread = "";
  (browser.stdio[4] as Readable).setEncoding("utf8").on("data", (text) => {
    const messages = (unread + text).split("\0");
    unread = messages.pop() ?? "";
    for (const reply of messages.map((message) => JSON.parse(message))) waiting.get(reply.id)?.(reply);
  });
  const call = (method: string, params?: object, sessionId?: unknown): Promise<Record<string, unknown>> =>
    new Promise((resolve, reject) => {
      const id = waiting.size + 1;
      waiting.set(id, ({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result)));
      (browser.stdio[3] as Writable).write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    });

  const { targetId } = await call("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await call("Target.attachToTarget", { targetId, flatten: true });
  const send: BarePage["send"] = (method, params) => call(method, params, sessionId);
  await send("Page.enable");
  await send("Emulation.setDeviceMetricsOverride", { width, height, deviceScaleFactor: 1, mobile: false });
  return {
    send,
    async evaluate<T>(expression: string): Promise<T> {
      const { result } = await send("Runtime.evaluate", { expression, returnByValue: true });
      return (result as { value: T }).value;
    },
    async close() {
      void call("Browser.close");
      await once(browser, "exit");
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
