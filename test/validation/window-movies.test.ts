import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, renameSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, onTestFinished, test, vi } from "vitest";
import { displacementRange } from "../../src/analysis/disk-quantities.js";
import { Simulation } from "../../src/index.js";
import { InputError } from "../../src/support/errors.js";
import { scratchFolder } from "../support/cli.js";
import { describeWith, findProgram } from "../support/needs.js";
import { valuesOf } from "../support/quantities.js";
import { colourBy } from "../support/stage.js";
import {
  button,
  describeWindow,
  enter,
  eventually,
  field,
  openPage,
  openWindow,
  radio,
  SMALL,
  saved,
} from "../support/window.js";

const GRAINS = { disks: 6000, grains: 12, packingFraction: 0.74, step: 0.3, seed: 1 };
const [WIDTH, HEIGHT] = [400, 440];
const SIZE = { "Width (pixels)": WIDTH, "Height (pixels)": HEIGHT };
const ENDLESS = { ...SIZE, "From (sweeps)": 0, "To (sweeps)": 27_000, Frames: 5400 };

async function askForMovie(page: Page, texts: object): Promise<void> {
  await page.getByRole("button", { name: "Export a large" }).click();
  await radio(page, "Movie").check();
  for (const [label, text] of Object.entries(texts)) await enter(page, label, String(text));
}

/** A window whose temporary files can be seen, and the names of what it downloads. */
async function openWatched(options = {}) {
  const opened = await openWindow({ settings: GRAINS, preferences: { colouring: "phase", speed: 1 }, ...options });
  const [temporary, downloads] = [scratchFolder(), []];
  vi.stubEnv("TMPDIR", temporary);
  onTestFinished(() => void vi.unstubAllEnvs());
  opened.page.on("download", (download) => downloads.push(download.suggestedFilename()));
  const files = () => readdirSync(temporary).map((folder) => join(temporary, folder, "export.tmp"));
  return { ...opened, downloads, files };
}

/** From now on, gathers the texts that are drawn on each frame of a movie, but for its time. */
async function watchLegends(page: Page): Promise<() => Promise<string[][]>> {
  await page.evaluate(`{
    const [{ fillText }, { encode }] = [CanvasRenderingContext2D.prototype, VideoEncoder.prototype];
    let texts = [];
    window.legends = [];
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      if (!this.canvas.isConnected) texts.push(text);
      fillText.call(this, text, ...place);
    };
    VideoEncoder.prototype.encode = function (...frame) {
      legends.push(texts.splice(0).filter((text) => !text.endsWith("sweeps")));
      encode.apply(this, frame);
    };
  }`);
  return () => page.evaluate("legends");
}

describeWindow("A movie", () => {
  test("goes to the disk while it is recorded, and leaves nothing there after a cancel or a reload", async () => {
    const { page, server, downloads, files } = await openWatched();
    const legends = await watchLegends(page);
    await askForMovie(page, ENDLESS);
    await button(page, "Record").dblclick();
    await eventually(() => statSync(files()[0]).size).toBeGreaterThan(4e6);
    expect(files()).toHaveLength(1);

    await colourBy(await openPage(server), "order");
    await page.locator("[data-colouring=order]").waitFor();
    const drawn = (await legends()).length;
    await eventually(async () => (await legends()).length).toBeGreaterThan(drawn + 2);
    expect(new Set((await legends()).map(([title]) => title))).toEqual(new Set(["Phase of ψ6"]));

    await button(page, "Cancel").click();
    await page.getByText("Cancelled. No file was written.").waitFor();
    expect(files()).toEqual([]);
    await button(page, "Record").click();
    await eventually(files).toHaveLength(1);
    await page.reload();
    await eventually(files).toEqual([]);
    expect(downloads).toEqual([]);
  });

  test.skipIf(!existsSync("/dev/full"))("says that the disk is full, and leaves no file", async () => {
    const { page, downloads, files } = await openWatched({ expectedErrors: /500/ });
    await askForMovie(page, ENDLESS);
    await button(page, "Record").click();
    await page.getByText(/^Frame \d+ of 5400/).waitFor();
    symlinkSync("/dev/full", `${files()[0]}.full`);
    renameSync(`${files()[0]}.full`, files()[0]);
    await page
      .getByRole("dialog")
      .getByText(/Can't write the movie in .*: the disk is full/)
      .waitFor();
    expect([files(), downloads]).toEqual([[], []]);
  });

  test("has one colour scale and one magnification, which suit its largest displacements", async () => {
    const settings = { ...SMALL, density: 0.99, step: 0.005 };
    const preferences = { colouring: "displacement", motion: "magnified", speed: 1e-3 };
    const { page, files } = await openWatched({ settings, preferences });
    const legends = await watchLegends(page);
    await askForMovie(page, { ...SIZE, "From (sweeps)": 0, "To (sweeps)": 40, Frames: 20 });
    await saved(button(page, "Record"));
    const all = await legends();
    expect(all).toEqual(new Array(20).fill(all[0]));
    const last = new Simulation(settings);
    last.advance(40);
    const [magnification, , low, , high] = all[0];
    expect([low, high].map(Number)).toEqual(displacementRange(valuesOf(last, "displacement")));
    expect(Number(magnification.replace("Motion × ", "")) * Number(high)).toBeGreaterThan(0.4);
    await eventually(files).toEqual([]);
  });

  test("isn't recorded with a number in doubt, nor with the one before it", async () => {
    const { page, downloads } = await openWatched();
    await askForMovie(page, { ...SIZE, "To (sweeps)": "10,000" });
    await button(page, "Record").click();
    await page.getByText('"10,000" could be 10000 or 10.').waitFor();
    await enter(page, "Frames", "6,000");
    // Leaving the field takes its message away, and moves the button from under the pointer.
    await field(page, "To (sweeps)").fill("10 000");
    await button(page, "Record").click({ delay: 100 });
    await page.getByText("The number of frames must be between 2 and 5400.").waitFor();
    expect(await field(page, "To (sweeps)").inputValue()).toBe("10000");
    expect(downloads).toEqual([]);
  });

  test("shows a refusal that names no field of the dialog, also one from before Movie was chosen", async () => {
    const path = join(scratchFolder(), "two.xyz");
    const frame = (x: number) =>
      `2\nLattice="9 0 0 0 9 0 0 0 1" Properties=species:S:1:pos:R:3:radius:R:1\nA 1 1 0 1\nA ${x} 5 0 1\n`;
    writeFileSync(path, frame(4) + frame(5));
    const { page, server } = await openWindow({ view: "files" });
    await page.locator("input[type=file]").setInputFiles(path);
    await page.locator("[data-back-end]").waitFor();
    for (const name of Object.keys(server.state.handlers).filter((name) => name.startsWith("file")))
      server.state.handlers[name] = () => Promise.reject(new InputError("Frame 0 is damaged.", "frames"));
    await askForMovie(page, {});
    await page.getByRole("dialog").getByRole("alert").getByText("Frame 0 is damaged.").waitFor();
  });

  describeWith("ffmpeg", findProgram("ffmpeg"), "of small disks", () => {
    test("is H.264 with its index in front, and keeps the disks sharp in every frame", async () => {
      const { page } = await openWatched();
      await page.evaluate(`{
        const { encode } = VideoEncoder.prototype;
        window.pixels = [];
        VideoEncoder.prototype.encode = function (frame, options) {
          const copy = new OffscreenCanvas(${WIDTH}, ${HEIGHT}).getContext("2d");
          copy.drawImage(frame, 0, 0);
          pixels.push(btoa(Array.from(copy.getImageData(0, 0, ${WIDTH}, ${HEIGHT}).data, (byte) => String.fromCharCode(byte)).join("")));
          encode.call(this, frame, options);
        };
      }`);
      await askForMovie(page, { ...SIZE, "From (sweeps)": 0, "To (sweeps)": 120, Frames: 12 });
      const [path, movie] = [join(scratchFolder(), "movie.mp4"), await saved(button(page, "Record"))];
      writeFileSync(path, movie);
      expect(movie.indexOf("moov")).toBeLessThan(movie.indexOf("mdat"));

      const input = Buffer.concat((await page.evaluate<string[]>("pixels")).map((text) => Buffer.from(text, "base64")));
      const drawn = ["-f", "rawvideo", "-pix_fmt", "rgba", "-s", `${WIDTH}x${HEIGHT}`, "-r", "30", "-i", "-"];
      const asYuv = "scale=out_color_matrix=bt709:out_range=pc,format=yuvj420p";
      const compare = ["-lavfi", `[0]${asYuv}[a];[1]${asYuv}[b];[a][b]psnr`, "-f", "null", "-"];
      const report = String(spawnSync("ffmpeg", ["-i", path, ...drawn, ...compare], { input }).stderr);
      expect(report).toMatch(/Video: h264.*yuvj?420p/);
      // The worst frame's PSNR. At a film's usual bit rate it is 24 dB.
      expect(Number(report.match(/PSNR .* min:([\d.]+)/)[1])).toBeGreaterThan(32);
    });
  });
});
