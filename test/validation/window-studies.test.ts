import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { toCsv } from "../../src/support/csv.js";
import { shellWord } from "../../src/support/shell-word.js";
import { hexcageJson } from "../support/cli.js";
import { button, describeWindow, enter, eventually, expectAccessible, openWindow, saved } from "../support/window.js";

const state = (page) => eventually(() => page.getByTestId("study-state").innerText());

async function fill(page, study, texts) {
  await page.getByLabel("Study", { exact: true }).selectOption(study);
  for (const [label, text] of Object.entries(texts)) await enter(page, label, text as string);
}

describeWindow("the studies", () => {
  test("relax can be cancelled, goes on after a restart, and saves the command line's rows", async () => {
    const first = await openWindow({ view: "studies", expectedErrors: /WebSocket/ });
    await fill(first.page, "relax", {
      Lattice: "10x12",
      Densities: "0.9, 1",
      Sweeps: "3000",
      Samples: "12",
      Seed: "4",
    });
    await button(first.page, "Run").click();
    await state(first.page).toMatch(/Running: [1-9]/);
    await button(first.page, "Cancel").click();
    await first.page.getByText(/^Missing \d+ of 48 tasks\. Run goes on/).waitFor();
    await first.server.close();

    const { page } = await openWindow({ view: "studies", home: first.home });
    await button(page, "Open").click();
    await state(page).toMatch(/Unfinished: [1-9]/);
    await button(page, "Run").click();
    await state(page).toMatch(/Done: 48 of 48/);
    const [folder, ...others] = readdirSync(join(first.home, "studies")).map((name) =>
      join(first.home, "studies", name),
    );
    expect([await page.getByTestId("study-folder").innerText(), others]).toEqual([folder, []]);
    expect(await page.getByTestId("study-command").innerText()).toBe(`hexcage resume ${shellWord(folder)}`);
    await page.getByText(/The methods agree/).waitFor();
    const { rows } = await hexcageJson("relax --lattice 10x12 --density 0.9,1 --sweeps 3000 --samples 12 --seed 4");
    expect(String(await saved(button(page, "Save rows as CSV")))).toBe(toCsv(rows));
    expect(String(await saved(button(page, "Save Displacement as CSV")))).toContain("standard error");
    await expectAccessible(page);
    await page.reload();
    await state(page).toMatch(/Done/);
  });

  test.each([
    ["verify", { Configurations: "60", Darts: "1e4", "Warm-up": "20" }, /rms z/],
    ["efficiency", { Lattice: "10x12", Densities: "0.01 0.001", Seconds: "0.1" }, /to the power/],
  ])("%s draws its figure and states its result", async (study, texts, statement) => {
    const { page } = await openWindow({ view: "studies" });
    await fill(page, study, texts);
    await button(page, "Run").click();
    await state(page).toMatch(/Done/);
    expect(await page.getByTestId("statement").first().innerText()).toMatch(statement);
    const orangePixels = (canvas) => {
      const { data } = canvas
        .getContext("2d")
        .getImageData(0, 0.15 * canvas.height, canvas.width, 0.85 * canvas.height);
      return data.filter((red, k) => k % 4 === 0 && red > data[k + 2] + 100).length;
    };
    await eventually(() => page.locator(".figures canvas").first().evaluate(orangePixels)).toBeGreaterThan(100);
  });

  test("start from a mixture when asked", async () => {
    const { page } = await openWindow({ view: "studies" });
    await page.getByRole("radio", { name: "Disordered" }).click();
    await fill(page, "relax", { Disks: "50", Densities: "1", Sweeps: "5", Samples: "2", Seed: "4" });
    await button(page, "Run").click();
    await state(page).toMatch(/Done/);
    const { rows } = await hexcageJson("relax --disks 50 --mixture binary --density 1 --sweeps 5 --samples 2 --seed 4");
    expect(String(await saved(button(page, "Save rows as CSV")))).toBe(toCsv(rows));
  });

  test("explain a refused value beside its field", async () => {
    const { page } = await openWindow({ view: "studies" });
    await fill(page, "relax", { Densities: "0.9, 2" });
    await button(page, "Run").click();
    expect(await page.locator(".field").getByRole("alert").innerText()).toMatch(/past close packing/);
  });
});
