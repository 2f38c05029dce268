// The window's GPU device in Chromium, without the window.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { build, type Rolldown } from "vite";
import { launchChromium } from "../support/browser.js";

async function bundle(): Promise<string> {
  const entry = fileURLToPath(new URL("page.ts", import.meta.url));
  const lib = { entry, name: "page", formats: ["iife" as const] };
  const built = await build({ configFile: false, logLevel: "error", build: { write: false, lib } });
  return (built as Rolldown.RolldownOutput[])[0].output[0].code;
}

/** A browser whose pages hold `harness`. WebGPU needs a secure origin, which loopback is. */
export async function openBrowser({ gpu = true } = {}) {
  const content = await bundle();
  const server = createServer((_, response) => response.setHeader("Content-Type", "text/html").end("<!doctype html>"));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await launchChromium({ gpu });
  return {
    /** The script `before` runs ahead of the harness. */
    async newPage(before = ""): Promise<Page> {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      await page.addScriptTag({ content: before + content });
      return page;
    },
    async close(): Promise<void> {
      await browser.close();
      server.close();
    },
  };
}
