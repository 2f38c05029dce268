// A movie of a file has all the frames that can be read, and says what it lacks.
import type { Page } from "playwright-core";
import { expect, test, vi } from "vitest";
import { range } from "../../src/support/lists.js";
import { stored } from "../support/files.js";
import { button, describeWindow, enter, openWindow, radio, saved } from "../support/window.js";

/** A dump with these steps. In the `bad` frames a disk has a negative radius. */
async function opened(steps: number[], bad: number[] = []) {
  const frames = steps.map(
    (step, k) =>
      `ITEM: TIMESTEP\n${step}\nITEM: NUMBER OF ATOMS\n2\nITEM: BOX BOUNDS pp pp pp\n0 20\n0 20\n-1 1\n` +
      `ITEM: ATOMS id x y radius\n1 ${2 + k} 5 1\n2 5 15 ${bad.includes(k) ? -1 : 1}\n`,
  );
  const { page, server } = await openWindow({ view: "files" });
  await page.locator("input[type=file]").setInputFiles(stored(frames.join(""), "run.dump"));
  await page.getByTestId("frame").waitFor();
  return { page, server };
}

async function askForMovie(page: Page): Promise<void> {
  await page.getByRole("button", { name: "Export a large" }).click();
  await radio(page, "Movie").check();
  for (const side of ["Width", "Height"]) await enter(page, `${side} (pixels)`, "160");
}

/** The file's frames that were drawn. */
async function record(page: Page, server): Promise<number[]> {
  const looks = vi.spyOn(server.state.handlers, "fileFrame");
  await saved(button(page, "Record"));
  const drawn = looks.mock.calls.filter(([{ viewport }]) => viewport.disks !== "none");
  return [...new Set(drawn.map(([{ index }]) => index))].sort();
}

describeWindow("a movie of a file", () => {
  test.each([
    ["start again at frame 3", [0, 100, 200, 0, 100, 200, 300]],
    ["repeat at frame 2", [0, 100, 100, 100, 200]],
  ])("has every frame though its steps %s", async (remark, steps) => {
    const { page, server } = await opened(steps);
    await askForMovie(page);
    await page.getByText(`It shows all of the file's ${steps.length} frames. Its steps ${remark}`).waitFor();
    expect(await record(page, server)).toEqual(range(steps.length));
  });

  test("goes on past frames that can't be read, and says so, as the player does", async () => {
    const { page, server } = await opened([0, 10, 20, 30, 40], [2, 4]);
    await page.getByText(/^The last frame can't be read/).waitFor();
    await page.getByRole("slider", { name: "Frame" }).fill("2");
    await page.getByText(/^Frame 2 can't be read, so frame 3 stays/).waitFor();
    await page.reload();
    await page.getByText("Frame 3 of 0–4").waitFor();
    await askForMovie(page);
    expect(await record(page, server)).toEqual([0, 1, 3]);
    await page.getByText(/^A movie of run.dump leaves out frames 2 and 4, which can't be read/).waitFor();
  });
});
