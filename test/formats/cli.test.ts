import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { createWriter, readConfiguration } from "../../src/index.js";
import { expectRefusal, hexcage, hexcageJson, scratchFolder } from "../support/cli.js";

/** A folder with a.gsd: a triangular lattice of spacing 1, with one frame for each radius. */
function withLattice(...radii: number[]) {
  const cwd = scratchFolder();
  const rise = Math.sqrt(3) / 2;
  const places = Array.from({ length: 36 }, (_, i) => [(i % 6) + Math.floor(i / 6) / 2, rise * Math.floor(i / 6)]);
  const [box, positions] = [{ lx: 6, ly: 6 * rise, tilt: 3 }, Float64Array.from(places.flat())];
  const writer = createWriter(join(cwd, "a.gsd"));
  for (const radius of radii)
    writer.write({ configuration: { box, positions, radii: new Float64Array(36).fill(radius) } });
  writer.close();
  return { cwd };
}

const close = (value: number) => expect.closeTo(value, 5);

it("analyzes the last frame, or the one asked for", async () => {
  const place = withLattice(0.2, 0.45);
  expect(await hexcageJson("analyze a.gsd", place)).toMatchObject({
    n: 36,
    frames: 2,
    packingFraction: close((2 * Math.PI * 0.45 ** 2) / Math.sqrt(3)),
    phi6: close(1),
    phi6Voronoi: close(1),
    defects: 0,
    minGap: close(0.1),
    overlaps: 0,
  });
  expect(await hexcageJson("analyze a.gsd --frame -2", place)).toMatchObject({ frame: 0, phi6: null });
  await expectRefusal("analyze a.gsd --frame 2", /has frames 0 to 1/, place);
  await expectRefusal("analyze a.gsd --box 6", /two sides/, place);
});

it("reports real overlaps, with the worst pair and the radius that fits", async () => {
  const { code, stdout } = await hexcage("analyze a.gsd --radius 0.55", withLattice(0.45));
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /108 pairs overlap\. Disks \d+ and \d+ .* overlap by 0\.1\. A radius of 0\.49999\d+ would fit/,
  );
});

it("converts through every format and back", async () => {
  const place = withLattice(0.2, 0.45);
  for (const words of ["a.gsd b.XYZ", "b.XYZ c --format lammps", "c d.gsd", "d.gsd e.csv --frame 0"])
    expect(await hexcage(`convert ${words}`, place)).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/^(GSD.*\n)*$/),
    });
  const [given, back] = ["a.gsd", "d.gsd"].map((name) => readConfiguration(join(place.cwd, name)));
  expect([...back.positions, ...back.radii]).toEqual([...given.positions, ...given.radii]);
  expect(await hexcageJson("analyze e.csv", place)).toMatchObject({ frames: 1, minGap: close(0.6) });
});

it("destroys nothing, and leaves nothing half written", async () => {
  const place = withLattice(0.2, 9, 0.3);
  const output = join(place.cwd, "b.xyz");
  writeFileSync(output, "precious");
  symlinkSync("a.gsd", join(place.cwd, "link.gsd"));
  await expectRefusal("convert a.gsd b.xyz", /--force/, place);
  await expectRefusal("convert a.gsd link.gsd --force", /is the input/, place);
  await expectRefusal("convert a.gsd b.xyz --force", /Frame 1 of a\.gsd/, place);
  await expectRefusal("convert a.gsd none/b.xyz", /Can't write none\/b\.xyz: no such file/, place);
  await expectRefusal("convert a.gsd b.pdb", /--format/, place);
  expect(readdirSync(place.cwd).sort()).toEqual(["a.gsd", "b.xyz", "link.gsd"]);
  expect(readFileSync(output, "utf8")).toBe("precious");
  expect((await hexcage("convert a.gsd b.xyz --force --frame 2", place)).code).toBe(0);
  expect(readConfiguration(output).radii[0]).toBe(0.3);
});
