import { expect, test } from "vitest";
import { button, describeWindow, enter, eventually, openPage, openWindow, savedRows } from "../support/window.js";

describeWindow("The race's verdict", () => {
  test("names thinning where RFMC only breaks even, as the bars do", async () => {
    const { page } = await openWindow({ view: "race" });
    await page.getByRole("slider", { name: "Density" }).fill("1.65");
    await eventually(() => page.getByRole("region", { name: "Speed-up" }).innerText()).toMatch(
      /^Thinning wins.*Thinning is [\d.]+ times as fast as Metropolis\.\s98% of trials fail/s,
    );
    await button(page, "Pause").click();
    await page.getByText("Paused. Press Play to go on.").waitFor();
    const [, ...bars] = await savedRows(page, "race-cost");
    expect(bars.toSorted((a, b) => Number(a[1]) - Number(b[1]))[0][0]).toBe("Thinning");
  });

  test("says that a study in another tab holds the race, also after a reload, until the study ends", async () => {
    const { page: studies, server } = await openWindow({ view: "studies" });
    await studies.getByRole("combobox", { name: "Study", exact: true }).selectOption("efficiency");
    await enter(studies, "Seconds", "3600");
    await button(studies, "Run").click();
    await button(studies, "Cancel").waitFor();

    const race = await openPage(server, { view: "race" });
    const verdict = () => race.getByRole("region", { name: "Speed-up" }).innerText();
    await eventually(verdict).toContain("waiting for a study");
    await race.reload();
    await eventually(verdict).toContain("waiting for a study");
    await button(studies, "Cancel").click();
    await eventually(verdict).not.toContain("study");
  });
});
