// Remakes the README's picture from the real window, in Chromium: npm run screenshot
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startServer } from "../src/main/server/index.js";
import { launchChromium } from "../test/support/browser.js";

const SWEEPS = 30_000;
const settings = { lattice: "70x80", density: 0.885, step: 0.3, method: "auto", seed: 2 };

const home = mkdtempSync(join(tmpdir(), "hexcage-"));
writeFileSync(join(home, "preferences.json"), JSON.stringify({ settings, colouring: "phase", theme: "dark" }));
const [server, browser] = await Promise.all([startServer({ home }), launchChromium({ gpu: true })]);
try {
  const page = await browser.newPage({ viewport: { width: 1600, height: 940 } });
  page.setDefaultTimeout(300_000);
  await page.goto(server.url);
  const clock = await page.getByTestId("sweeps").elementHandle();
  await page.waitForFunction(([shown, wanted]) => Number(shown?.textContent) > wanted, [clock, SWEEPS] as const);
  await page.getByRole("button", { name: "Pause" }).click();
  const picture = page.getByTestId("stage").locator("canvas").first();
  await picture.press("Enter");
  await picture.blur();
  await page.getByTestId("inspector").waitFor();
  await page.waitForTimeout(3000);
  await page.screenshot({ path: "docs/images/explorer.png" });
} finally {
  await Promise.all([browser.close(), server.close()]);
  rmSync(home, { recursive: true });
}
