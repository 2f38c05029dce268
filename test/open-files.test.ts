// A file's copy and its thread last as long as some page shows it.
import { existsSync } from "node:fs";
import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { GRACE_MILLISECONDS } from "../src/main/state/open-files.js";
import { openState } from "./support/app-state.js";
import { soon } from "./support/cli.js";
import { stored } from "./support/files.js";

async function opened() {
  const { state } = openState();
  const page = {};
  const id = state.files.create(page, "two.csv");
  const file = state.files.get(id);
  await file.copy(stored("x,y,radius,lx,ly\n1,1,1,9,9\n5,5,1,9,9\n"));
  return { state, page, id, file, frame: { file: id, index: 0 } };
}

test("a file is freed once the last page that holds it has another", async () => {
  const { state, page, id, file, frame } = await opened();
  const twin = {};
  state.files.hold(twin, id);
  state.files.create(page, "other");
  expect((await file.view(frame)).system.n).toBe(2);
  state.files.hold(twin);
  await soon(() => existsSync(file.path)).toBe(false);
  await expect(file.view(frame)).rejects.toThrow("two.csv was closed.");
  expect(() => state.files.get(id)).toThrow(/Open it again/);
});

test("a file waits a while for a page that is gone, and no longer once that is back", async () => {
  const [gone, back] = [await opened(), await opened()];
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  for (const { state, page } of [gone, back]) state.leave(page);
  vi.advanceTimersByTime(GRACE_MILLISECONDS - 1);
  expect(gone.file.closed.aborted).toBe(false);
  const reloaded = {};
  back.state.files.hold(reloaded, back.id);
  vi.advanceTimersByTime(1);
  expect([gone.file.closed.aborted, back.file.closed.aborted]).toEqual([true, false]);

  back.state.leave(reloaded);
  back.state.files.hold(back.page, back.id);
  back.state.files.hold(back.page);
  expect(back.file.closed.aborted).toBe(true);
});

test("a file that is replaced while it arrives takes no more bytes", async () => {
  const { state, page } = await opened();
  const [file, bytes] = [state.files.get(state.files.create(page, "large")), new PassThrough()];
  const arrival = file.receive(bytes);
  state.files.create(page, "small");
  await expect(arrival).rejects.toThrow(/aborted/);
  expect(bytes.destroyed).toBe(true);
});

test("exports don't replace each other, and one goes on while its page opens another file", async () => {
  const { state, page, file, frame } = await opened();
  const asked = (["csv", "xyz"] as const).map((format) => state.exports.ofFrames(page, format, frame, {}));
  state.files.create(page, "other");
  const [csv, xyz] = await Promise.all(asked);
  expect(await text(state.exports.fetch(csv.id).bytes)).toMatch(/^frame,id,x,y/);
  expect(await text(state.exports.fetch(xyz.id).bytes)).toMatch(/^2\nLattice/);
  expect(file.closed.aborted).toBe(true);
});
