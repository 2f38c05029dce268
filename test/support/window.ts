// Opens the window on a server of the test's own. Any error in the page's console fails the test.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { startServer } from "../../src/main/server/index.js";
import { CHROMIUM, launchChromium } from "./browser.js";
import { scratchFolder, soon } from "./cli.js";
import { describeWith } from "./needs.js";

let browser: Browser;

export function describeWindow(title: string, suite: () => void, { gpu = false } = {}): void {
  describeWith("Chromium on the PATH", CHROMIUM, `${title}, ${gpu ? "with" : "without"} WebGPU`, () => {
    beforeAll(async () => {
      browser = await launchChromium({ gpu });
    });
    afterAll(() => browser.close());
    suite();
  });
}

export const SMALL = { lattice: "20x24", density: 0.9, method: "rfmc", seed: 1 };

interface WindowOptions {
  /** The explorer's first settings. Null leaves the home folder's preferences as they are. */
  settings?: object | null;
  preferences?: object;
  view?: string;
  home?: string;
  colorScheme?: "light" | "dark";
  /** Console errors that the test brings about on purpose. */
  expectedErrors?: RegExp;
}

export async function openWindow(options: WindowOptions = {}) {
  const { settings = SMALL, preferences, view, home = scratchFolder(), colorScheme, expectedErrors } = options;
  if (settings) writeFileSync(join(home, "preferences.json"), JSON.stringify({ settings, ...preferences }));
  const server = await startServer({ home });
  onTestFinished(() => server.close());
  return { page: await openPage(server, { view, colorScheme, expectedErrors }), server, home };
}

/** One more page on a server. */
export async function openPage(server, { view = "", colorScheme, expectedErrors }: WindowOptions = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, colorScheme });
  page.setDefaultTimeout(60_000);
  const errors: string[] = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(String(error.stack)));
  onTestFinished(async () => {
    await page.close();
    expect(errors.filter((error) => !expectedErrors?.test(error))).toEqual([]);
  });
  await page.goto(`${server.url}#${view}`);
  return page;
}

/** Seldom enough to leave the page its thread. */
export const eventually = <T>(read: () => T | Promise<T>) => soon(read, 100);

/** The number in the element of this test id, such as 1.5×10⁻⁶. */
export async function numberIn(page: Page, id: string): Promise<number> {
  const text = (await page.getByTestId(id).innerText()).replace(/^10(?=[⁻⁰¹²³⁴-⁹])/, "1×10").replace("×10", "e");
  return Number.parseFloat(text.normalize("NFKC").replaceAll("−", "-").replaceAll(",", ""));
}

/** The explorer as the main process has it. */
export const viewOf = (server) => server.state.lanes.explore.look({});
export const button = (page: Page | Locator, name: string) => page.getByRole("button", { name, exact: true });
export const radio = (page: Page, name: string) => page.getByRole("radio", { name, exact: true });
export const field = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });
export const visit = (page: Page, name: string) => page.getByRole("navigation").getByRole("link", { name }).click();
export const running = (page: Page) => eventually(() => numberIn(page, "accepted")).toBeGreaterThan(1000);

export async function enter(page: Page, label: string, text: string): Promise<void> {
  await field(page, label).fill(text);
  await field(page, label).press("Enter");
}

/** The bytes that a click on this button saves. */
export async function saved(button: Locator): Promise<Buffer> {
  const [download] = await Promise.all([button.page().waitForEvent("download"), button.click()]);
  return readFileSync(await download.path());
}

/** The cells of a chart's CSV, the header first. */
export async function savedRows(page: Page, chart: string): Promise<string[][]> {
  const csv = await saved(page.getByTestId(`chart-${chart}`).getByRole("button", { name: "CSV" }));
  return String(csv)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
}

export async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate("axe.run()");
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" ")}`)).toEqual([]);
}
