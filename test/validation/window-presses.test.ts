import { expect, test, vi } from "vitest";
import {
  button,
  describeWindow,
  enter,
  eventually,
  field,
  numberIn,
  openWindow,
  radio,
  viewOf,
} from "../support/window.js";

/** Two clicks at one place, the second once `between` has come to pass, as the system counts a double click. */
async function doubleClick(target, between: () => Promise<unknown>): Promise<void> {
  const { mouse } = target.page();
  await target.click();
  await between();
  await mouse.down({ clickCount: 2 });
  await mouse.up({ clickCount: 2 });
}

describeWindow("A button", () => {
  test("that takes another's place ignores the rest of a double click", async () => {
    const { page, server } = await openWindow({ view: "studies" });
    const cancel = vi.spyOn(server.state.handlers, "cancelStudy");
    await enter(page, "Sweeps", "1e9");
    await doubleClick(button(page, "Run"), () => button(page, "Cancel").hover());
    await button(page, "Change to the dark theme").click();
    // Calls arrive in order, so a cancellation would have come before this.
    await eventually(() => server.state.handlers.shared().preferences.theme).toBe("dark");
    expect(cancel).not.toHaveBeenCalled();
    await button(page, "Cancel").click();
    await button(page, "Run").waitFor();
  });

  test("acts once for a double click, and for presses while it is at work", async () => {
    const { page, server } = await openWindow();
    const changes = async () => (await viewOf(server)).system?.history.changes.length;
    const { change } = server.state.handlers;
    let release = () => {};
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    const asked = vi.spyOn(server.state.handlers, "change");
    asked.mockImplementation((...call) => released.then(() => change(...call)));
    await eventually(changes).toBe(0);
    await button(page, "Pause").click();
    await enter(page, "Sweeps of chains", "10");
    await button(page, "Equilibrate").click();
    await button(page, "Equilibrate").press("Enter");
    release();
    await eventually(changes).toBe(1);

    const start = vi.spyOn(server.state.handlers, "start");
    const seed = async () => (await viewOf(server)).system?.settings.seed ?? 1;
    await doubleClick(button(page, "Draw a new seed"), () => eventually(seed).not.toBe(1));
    await button(page, "Play").click();
    await button(page, "Pause").waitFor();
    expect([asked.mock.calls.length, start.mock.calls.length]).toEqual([1, 1]);
  });

  test("keeps its click when leaving a field moves it", async () => {
    const { page } = await openWindow({ view: "studies" });
    await field(page, "Densities").fill("1,1");
    await radio(page, "Grains").click({ delay: 50 });
    await page.getByText("could be the number 1.1, or the list 1; 1.").waitFor();
    expect(await radio(page, "Grains").isChecked()).toBe(true);
  });

  test("for steps counts every click, and a held key leaves no backlog", async () => {
    const { page } = await openWindow({ view: "slow" });
    const counts = () => Promise.all(["trials-metropolis", "moves-rfmc"].map((id) => numberIn(page, id)));
    await eventually(() => numberIn(page, "moves-rfmc")).toBeGreaterThan(0);
    await button(page, "Pause").click();
    await button(page, "Restart").click();
    await eventually(counts).toEqual([0, 0]);
    await button(page, "One event").click({ clickCount: 3 });
    await eventually(counts).toEqual([0, 3]);

    await page.evaluate(() => {
      for (let k = 0; k < 50; k++)
        document.body.dispatchEvent(new KeyboardEvent("keydown", { key: ".", repeat: k > 0, bubbles: true }));
    });
    await eventually(counts).toEqual([1, 4]);
  });
});
