import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.js";
import { button, describeWindow, eventually, expectAccessible, openPage, openWindow } from "../support/window.js";

const card = (page, name: string) => page.getByRole("region", { name, exact: true });
const namesIn = (page, name: string) => eventually(() => card(page, name).getByTestId("kept-name").allInnerTexts());

function put(home: string, shelf: "runs" | "studies", name: string): string {
  const folder = join(home, shelf, name);
  cpSync(join(ROOT, "test/fixtures/ef02d57", shelf === "runs" ? "run" : "study"), folder, { recursive: true });
  return folder;
}

/** With the page's answer to the first click in between, as at a person's pace. */
async function doubleClick(target, answered: () => Promise<unknown>) {
  const { mouse } = target.page();
  await target.click();
  await answered();
  await mouse.down({ clickCount: 2 });
  await mouse.up({ clickCount: 2 });
}

describeWindow("the bin", () => {
  test("a double click on Delete bins one run, which another tab restores with its notes beside its namesake", async () => {
    const { page, home, server } = await openWindow({ view: "runs" });
    put(home, "runs", "older");
    writeFileSync(join(put(home, "runs", "mine"), "notes.txt"), "my notes");
    await namesIn(page, "Runs").toEqual(["mine", "older"]);
    await doubleClick(button(page, "Delete").first(), () => namesIn(page, "Runs").toEqual(["older"]));
    await page.reload();
    await namesIn(page, "Bin").toEqual(["mine"]);
    await namesIn(page, "Runs").toEqual(["older"]);

    put(home, "runs", "mine");
    const other = await openPage(server, { view: "runs" });
    await button(other, "Restore").dblclick();
    await other.getByText("The name mine was taken, so the folder came back as mine_2.").waitFor();
    expect(readFileSync(join(home, "runs", "mine_2", "notes.txt"), "utf8")).toBe("my notes");
    await namesIn(page, "Bin").toEqual([]);
  });

  test("it takes studies too, and is emptied only on purpose, of what was shown", async () => {
    const { page, home, server } = await openWindow({ view: "studies" });
    put(home, "studies", "done with");
    const other = await openPage(server, { view: "studies" });
    await button(other, "Open").click();
    await other.getByTestId("study-state").waitFor();
    await button(page, "Delete").click();
    await other.getByText(/There is no study "done with".*moved or deleted/).waitFor();

    const dialog = page.getByRole("dialog");
    await doubleClick(button(page, "Empty the bin…"), () => dialog.waitFor());
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await page.locator("dialog").waitFor({ state: "detached" });
    await button(page, "Empty the bin…").press("Enter");
    await dialog.waitFor();
    await page.keyboard.press("Enter");
    await dialog.waitFor({ state: "detached" });
    expect(readdirSync(join(home, "bin", "studies"))).toHaveLength(1);

    await button(page, "Empty the bin…").click();
    await dialog.getByText("This deletes 1 study for good").waitFor();
    put(home, "studies", "meanwhile");
    await button(other, "Delete").click();
    await namesIn(other, "Bin").toEqual(["meanwhile", "done with"]);
    await button(page, "Delete for good").click();
    await namesIn(page, "Bin").toEqual(["meanwhile"]);
    await button(page, "Restore").click();
    await namesIn(page, "Kept studies").toEqual(["meanwhile"]);
    expect(existsSync(join(home, "studies", "meanwhile", "tasks"))).toBe(true);
  });
});
