import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { Simulation } from "../../src/index.js";
import { timesOf } from "../../src/renderer/export/footage.js";
import { hexcageJson, scratchFolder } from "../support/cli.js";
import { describeWith, findProgram } from "../support/needs.js";
import { runWords } from "../support/runs.js";
import { apart, exhibit } from "../support/stage.js";
import {
  button,
  describeWindow,
  enter,
  eventually,
  expectAccessible,
  field,
  openWindow,
  radio,
  running,
  saved,
  viewOf,
} from "../support/window.js";

const [GROUND, PLAIN] = ["f8f9fb", "1866b4"].map((hex) => [...Buffer.from(hex, "hex")]);
const TINY = { "Width (pixels)": "320", "Height (pixels)": "240" };

async function ask(page: Page, kind: string, texts = {}): Promise<void> {
  if (!(await page.getByRole("dialog").isVisible())) await page.getByRole("button", { name: "Export a large" }).click();
  await radio(page, kind).check();
  for (const [label, text] of Object.entries(texts)) await enter(page, label, text as string);
}

async function exhibited(simulation: Simulation, colouring: string) {
  const { page } = await openWindow({ colorScheme: "light", preferences: { colouring, speed: 1 } });
  await exhibit(page, () => simulation);
  return page;
}

/** What ffprobe says of a movie, and how far each frame is from the one before, in mean grey levels. */
async function record(page: Page) {
  const path = join(scratchFolder(), "movie");
  writeFileSync(path, await saved(button(page, "Record")));
  const entries = "stream=codec_name,width,height,nb_read_frames:format=format_name";
  const probe = ["-v", "error", "-count_frames", "-show_entries", entries, "-of", "json", path];
  const { streams, format } = JSON.parse(String(execFileSync("ffprobe", probe)));
  const { codec_name: codec, width, height, nb_read_frames: frames } = streams[0];
  // Without the legend, whose time differs in any case.
  const crop = ["-vf", `crop=${width}:${height - 40}:0:0`, "-f", "rawvideo", "-pix_fmt", "gray", "-"];
  const [grey, size] = [execFileSync("ffmpeg", ["-v", "error", "-i", path, ...crop]), width * (height - 40)];
  const changes = Array.from({ length: frames - 1 }, (_, k) => {
    const next = grey.subarray((k + 1) * size, (k + 2) * size);
    return next.reduce((sum, level, at) => sum + Math.abs(level - grey[k * size + at]), 0) / size;
  });
  return { facts: { format: format.format_name, codec, width, height, frames: Number(frames) }, changes };
}

test("a movie's times are even in time or in its logarithm, and end on the last", () => {
  expect(timesOf({ from: 10, to: 40, frames: 4, spacing: "linear" })).toEqual([10, 20, 30, 40]);
  expect(timesOf({ from: 1, to: 1000, frames: 4, spacing: "log" })).toEqual(
    [1, 10, 100, 1000].map((t) => expect.closeTo(t, 9)),
  );
  expect(() => timesOf({ from: 0, to: 9, frames: 4, spacing: "log" })).toThrow(/no logarithm/);
  expect(() => timesOf({ from: 9, to: 9, frames: 4, spacing: "linear" })).toThrow(/end later/);
});

describeWindow("exports", () => {
  test("a PNG has the size asked for, with every disk in its place and the legend below", async () => {
    const simulation = new Simulation({ lattice: "400x120", density: 0.8 });
    const page = await exhibited(simulation, "plain");
    await ask(page, "PNG", { "Width (pixels)": "8001" });
    await button(page, "Save").click();
    await page.getByText("The width must be between 120 and 8000.").waitFor();
    await expectAccessible(page);

    await ask(page, "PNG", { "Width (pixels)": "8000", "Height (pixels)": "640" });
    const { width, height, data, channels } = decode(await saved(button(page, "Save")));
    expect([width, height]).toEqual([8000, 640]);
    const at = (x: number, y: number) => [
      ...data.subarray(channels * (Math.floor(y) * width + Math.floor(x))).slice(0, 3),
    ];
    const top = Array.from({ length: height }, (_, y) => y).find((y) => apart(at(5, y), GROUND) > 2);
    expect(height - top).toBe(37);
    const { box, positions } = simulation.configuration();
    const scale = (0.97 * top) / box.ly;
    const wrong = Array.from({ length: simulation.n }, (_, i) => [positions[2 * i], positions[2 * i + 1]])
      .filter(([x, y]) => Math.min(x, y, box.lx - x, box.ly - y) > 2)
      .filter(([x, y]) => apart(at(4000 + scale * (x - box.lx / 2), top / 2 - scale * (y - box.ly / 2)), PLAIN) > 2);
    expect(wrong).toEqual([]);

    await ask(page, "SVG");
    await button(page, "Save").click();
    await page.getByText("About 48,000 disks are in view, and an SVG takes 30,000.").waitFor();
  });

  test("an SVG has a circle for each disk, and its legend as text", async () => {
    const simulation = new Simulation({ disks: 200, mixture: "binary", packingFraction: 0.6, seed: 1 });
    const page = await exhibited(simulation, "radius");
    await ask(page, "SVG");
    const svg = String(await saved(button(page, "Save")));
    const { width, circles, texts } = await page.evaluate((svg) => {
      const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
      const fieldsOf = (circle) => ["cx", "r", "fill"].map((name) => circle.getAttribute(name));
      return {
        width: Number(parsed.documentElement.getAttribute("width")),
        circles: [...parsed.querySelectorAll("circle")].map(fieldsOf),
        texts: [...parsed.querySelectorAll("text, parsererror")].map(({ textContent }) => textContent),
      };
    }, svg);
    expect(texts).toEqual(["Radius (σ)", "0.833", "1", "1.17", expect.stringMatching(/^[\d.]+ σ$/), "0 sweeps"]);
    const { box, positions, radii } = simulation.configuration();
    const scale = Math.max(...circles.map(([, r]) => Number(r))) / Math.max(...radii);
    const isDrawn = (radius: number, disk: number) =>
      circles.some(
        ([x, r]) => Math.hypot(x - width / 2 - scale * (positions[2 * disk] - box.lx / 2), r - scale * radius) < 0.05,
      );
    expect(radii.every(isDrawn)).toBe(true);
    expect(new Set(circles.map(([, r, fill]) => r + fill)).size).toBe(2);
  });

  test("a field shows its new value at once, and not a frame later under the user's hands", async () => {
    const { page } = await openWindow();
    await running(page);
    await ask(page, "PNG");
    const shown = await radio(page, "Movie").evaluate(
      async (movie, input) => {
        movie.click();
        for (let turn = 0; turn < 20; turn++) await Promise.resolve();
        return input.value;
      },
      await field(page, "Width (pixels)").elementHandle(),
    );
    expect(Number(shown)).toBeLessThanOrEqual(1080);
  });

  describeWith("ffmpeg and ffprobe", findProgram("ffmpeg") && findProgram("ffprobe"), "a movie", () => {
    test("takes a live run to each time, from its start if need be, and can be cancelled", async () => {
      const { page, server } = await openWindow({ preferences: { colouring: "plain" } });
      const downloads = [];
      page.on("download", (download) => downloads.push(download.suggestedFilename()));
      await running(page);
      await ask(page, "Movie", { ...TINY, "To (sweeps)": "1e12", Frames: "3" });
      await button(page, "Record").click();
      await page.getByText("Frame 1 of 3").waitFor();
      await button(page, "Cancel").click();
      await page.getByText("Cancelled. No file was written.").waitFor();

      await radio(page, "Even in its logarithm").check();
      await ask(page, "Movie", { "From (sweeps)": "0.5", "To (sweeps)": "128", Frames: "9" });
      await page.getByText(/A copy goes through it again/).waitFor();
      const before = await viewOf(server);
      const { facts, changes } = await record(page);
      expect(facts).toEqual({
        format: expect.stringContaining("mp4"),
        codec: "h264",
        width: 320,
        height: 240,
        frames: 9,
      });
      expect(Math.min(...changes)).toBeGreaterThan(0.5);
      expect(downloads).toEqual(["disks-plain.mp4"]);
      await eventually(async () => (await viewOf(server)).status.sweeps).toBeGreaterThan(before.status.sweeps);
      expect((await viewOf(server)).system.run).toBe(before.system.run);
    });

    test("takes the nearest frames of a kept run's trajectory, as WebM where H.264 is missing", async () => {
      const home = scratchFolder();
      await hexcageJson(
        runWords("--lattice 10x12 --density 0.8 --sweeps 100 --frames-every log:1", join(home, "runs", "a")),
      );
      const { page } = await openWindow({ home, view: "runs" });
      await page.evaluate(`{
        const isSupported = VideoEncoder.isConfigSupported.bind(VideoEncoder);
        VideoEncoder.isConfigSupported = async (config) => (config.codec.startsWith("avc") ? {} : isSupported(config));
      }`);
      await button(page, "View 4").click();
      await page.getByText("Frame 3 of 0–3").waitFor();
      await ask(page, "Movie", { ...TINY, "To (sweeps)": "101", Frames: "6" });
      await button(page, "Record").click();
      await page.getByText("The file runs from 0 to 100 sweeps.").waitFor();
      await ask(page, "Movie", { "To (sweeps)": "100" });
      const { facts, changes } = await record(page);
      expect(facts).toEqual({ format: "matroska,webm", codec: "vp9", width: 320, height: 240, frames: 6 });
      // 0, 20, … 100 sweeps are nearest to the frames at 0, 10, 10, 100, 100 and 100.
      expect(changes.map((change) => change > 3)).toEqual([true, false, true, false, false]);
    });
  });
});
