import { appendFileSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { GsdWriter, gsdMarkSchema } from "../../src/formats/gsd/writer.js";
import { openTrajectory } from "../../src/index.js";
import { scratchFolder } from "../support/cli.js";
import { describeWithPython, python } from "../support/python.js";

const box = { lx: 12.3, ly: 9.7, tilt: -3.1 };

/** Three disks that drift through many images of the box. The sizes change for a while. */
const snapshot = (k: number) => ({
  configuration: {
    box,
    positions: Float64Array.of(1, 1, 4, 2, 7, 6).map((value, axis) => value + (axis % 2 ? -0.9 : 1.7) * k),
    radii: k % 20 < 18 ? Float64Array.of(0.7, 0.5, 0.7) : Float64Array.of(0.3, 0.4, 0.45),
  },
  trials: BigInt(k) << 62n,
  sweeps: k * 2.5,
});

function writeFrames(writer: GsdWriter, from: number, to: number) {
  for (let k = from; k < to; k++) writer.write(snapshot(k));
  const mark = gsdMarkSchema.parse(JSON.parse(JSON.stringify(writer.mark())));
  writer.close();
  return mark;
}

const near = (values: ArrayLike<number>) => Array.from(values, (value) => expect.closeTo(value, 4));

describeWithPython("gsd", "the gsd package", () => {
  const readBack = (path: string) =>
    python(
      `import gsd.hoomd
result = [dict(box=f.configuration.box.tolist(), dimensions=int(f.configuration.dimensions), step=int(f.configuration.step),
  position=f.particles.position.tolist(), image=f.particles.image.tolist(), diameter=f.particles.diameter.tolist(),
  shapes=[f.particles.type_shapes[t] for t in f.particles.typeid],
  trials=[str(word) for word in f.log.get('hexcage/trials', [])]) for f in gsd.hoomd.open(given)]`,
      path,
    );

  it("reads a tilted mixture back, through an index that has moved three times", () => {
    const path = join(scratchFolder(), "a.gsd");
    expect(writeFrames(GsdWriter.create(path), 0, 60).index.capacity).toBe(1024);
    const frames = readBack(path);
    expect(frames).toHaveLength(60);
    frames.forEach((frame, k) => {
      const { configuration, trials, sweeps } = snapshot(k);
      const diameters = [...configuration.radii].map((radius) => 2 * radius);
      expect(frame).toMatchObject({
        dimensions: 2,
        step: Math.floor(sweeps),
        box: near([box.lx, box.ly, 0, box.tilt / box.ly, 0, 0]),
        diameter: near(diameters),
        shapes: diameters.map((diameter) => ({ type: "Sphere", diameter })),
      });
      expect(BigInt(frame.trials[0]) + (BigInt(frame.trials[1]) << 64n)).toBe(trials);
      const unwrapped = frame.position.flatMap(([x, y], i) => {
        const [across, up] = frame.image[i];
        return [x + across * box.lx + up * box.tilt, y + up * box.ly];
      });
      expect(unwrapped).toEqual(near(configuration.positions));
    });
  });

  it("finds disks on the edge inside the float32 box, each with its own diameter", () => {
    const path = join(scratchFolder(), "a.gsd");
    const edges = [-0.5, -0.5 + 1e-12, 0.5 - 1e-12, 0.5 - 1e-8, 0.5, 1.5];
    const places = edges.flatMap((u) => edges.flatMap((v) => [u * box.lx + v * box.tilt, v * box.ly]));
    const radii = Float64Array.from({ length: 36 }, (_, i) => 0.1 + i / 1000);
    const writer = GsdWriter.create(path);
    writer.write({ configuration: { box, positions: Float64Array.from(places), radii } });
    writer.close();
    const [frame] = readBack(path);
    const [lx, ly, , xy] = frame.box;
    expect(frame.diameter).toEqual(near(radii.map((radius) => 2 * radius)));
    for (const fraction of frame.position.flatMap(([x, y]) => [(x - xy * y) / lx, y / ly])) {
      expect(fraction).toBeGreaterThanOrEqual(-0.5);
      expect(fraction).toBeLessThan(0.5);
    }
  });
});

it("keeps the winding, the sizes and a time past 2⁶⁴ trials", () => {
  const path = join(scratchFolder(), "a.gsd");
  writeFrames(GsdWriter.create(path), 0, 45);
  const trajectory = openTrajectory(path);
  expect(trajectory).toMatchObject({ format: "gsd", frames: 45, notices: [] });
  for (let k = 44; k >= 0; k--) {
    const { configuration, ...time } = snapshot(k);
    const frame = trajectory.read(k);
    expect(frame).toMatchObject({ ...time, configuration });
  }
  trajectory.close();
});

it("skips the frames after any mark or rolls back to its bytes, and ends as if undisturbed", () => {
  const folder = scratchFolder();
  const [path, undisturbed] = [join(folder, "a.gsd"), join(folder, "b.gsd")];
  writeFrames(GsdWriter.create(undisturbed), 0, 100);
  const frames = fc.integer({ min: 0, max: 50 });
  fc.assert(
    fc.property(frames, frames, fc.uint8Array(), (marked, lost, halfWritten) => {
      const mark = writeFrames(GsdWriter.create(path), 0, marked);
      const bytes = readFileSync(path);
      const later = writeFrames(GsdWriter.resume(path, mark), marked, marked + lost);
      appendFileSync(path, halfWritten);
      const retracing = GsdWriter.resume(path, mark);
      for (let k = marked; k < marked + lost; k++)
        expect([retracing.skip(snapshot(k + 1)), retracing.skip(snapshot(k))]).toEqual([false, true]);
      expect(writeFrames(retracing, 0, 0)).toEqual(later);

      const writer = GsdWriter.resume(path, mark);
      writer.rollBack();
      expect(readFileSync(path).equals(bytes)).toBe(true);
      writeFrames(writer, marked, 100);
      expect(readFileSync(path).equals(readFileSync(undisturbed))).toBe(true);
    }),
    { seed: 1, numRuns: 25, examples: [[0, 50, new Uint8Array(3)]] },
  );
});

it("resumes no file but its own, and leaves the others alone", () => {
  const path = join(scratchFolder(), "a.gsd");
  const mark = writeFrames(GsdWriter.create(path), 0, 5);
  writeFrames(GsdWriter.create(path), 1, 9);
  const other = readFileSync(path);
  expect(() => GsdWriter.resume(path, mark)).toThrow(/a\.gsd is another file/);
  expect(readFileSync(path).equals(other)).toBe(true);
  truncateSync(path, mark.bytes - 1);
  expect(() => GsdWriter.resume(path, mark)).toThrow(/a\.gsd is shorter/);
  rmSync(path);
  expect(() => GsdWriter.resume(path, mark)).toThrow(/a\.gsd is missing/);
});

it("leaves out a frame that was only half listed in the index", () => {
  const path = join(scratchFolder(), "a.gsd");
  const { location, entries } = writeFrames(GsdWriter.create(path), 0, 5).index;
  writeFileSync(path, readFileSync(path).fill(0, location + 32 * (entries - 2), location + 32 * entries));
  const trajectory = openTrajectory(path);
  expect(trajectory).toMatchObject({ frames: 4, notices: [expect.stringMatching(/cut short in frame 4/)] });
  trajectory.close();
});
