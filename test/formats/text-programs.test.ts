// ASE and LAMMPS read what Hexcage writes, and the other way round.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/cli.js";
import { describeWith, findProgram } from "../support/needs.js";
import { describeWithPython, python } from "../support/python.js";
import { readFrames, sample, scratchFile, writeFrames } from "./text-files.js";

const largestDifference = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  a.length === b.length ? Math.max(...Array.from(a, (value, k) => Math.abs(value - b[k]))) : Infinity;

describeWithPython("ase", "ASE", () => {
  test("reads our XYZ with the same positions, sizes and box", () => {
    const written = [sample(20), sample(20, 1, -3)];
    const script = `import ase.io
result = [[a.positions[:, :2].ravel().tolist(), a.arrays["radius"].tolist(), a.cell[:2, :2].ravel().tolist(), a.pbc.tolist()]
          for a in ase.io.read(given, ":", format="extxyz")]`;
    expect(python(script, writeFrames("xyz", written))).toEqual(
      written.map(({ configuration: { positions, radii, box } }) => [
        [...positions],
        [...radii],
        [box.lx, 0, box.tilt, box.ly],
        [true, true, false],
      ]),
    );
  });

  test("writes a turned cell, and plain XYZ, that we read", () => {
    const { positions, radii, box } = sample(20).configuration;
    const [turned, plain] = [scratchFile(), scratchFile()];
    const script = `import ase, numpy
box = given["box"]
atoms = ase.Atoms(positions=numpy.c_[numpy.reshape(given["positions"], (-1, 2)), numpy.ones(20)], pbc=True,
                  cell=[[box["lx"], 0, 0], [box["tilt"], box["ly"], 0], [0, 0, 2]], info={"note": "a b"})
atoms.new_array("radius", numpy.array(given["radii"]))
atoms.write(given["plain"], format="xyz")
atoms.rotate(130, "z", rotate_cell=True)
atoms.write(given["turned"], format="extxyz")
result = None`;
    python(script, { positions, radii, box, turned, plain });
    const [frame] = readFrames(turned).frames;
    expect(frame.rounding.position).toBeLessThan(1e-8);
    expect(largestDifference(frame.positions, positions)).toBeLessThanOrEqual(frame.rounding.position);
    expect(largestDifference(frame.radii ?? [], radii)).toBeLessThanOrEqual(frame.rounding.radius);
    expect(largestDifference(Object.values(frame.box ?? {}), Object.values(box))).toBeLessThan(1e-13);
    expect(largestDifference(readFrames(plain).frames[0].positions, positions)).toBeLessThan(1e-14);
  });
});

const LAMMPS = findProgram("lmp");

describeWith("LAMMPS (lammps)", LAMMPS, "LAMMPS", () => {
  test.each([0, 1.7, -3])("read_dump takes our dump with the tilt %d, and we read what it dumps", (tilt) => {
    const folder = scratchFolder();
    const snapshot = sample(20, 1, tilt);
    writeFrames("lammps", [sample(20, 0, tilt), snapshot], join(folder, "ours"));
    const styles = ["x y z ix iy iz", "xs ys ix iy", "xu yu", "xsu ysu zsu"];
    const input = [
      "dimension 2",
      "atom_modify map array",
      `region cell ${tilt ? "prism 0 5 0 5 -0.5 0.5 0 0 0" : "block 0 5 0 5 -0.5 0.5"}`,
      "create_box 1 cell",
      "mass 1 1",
      "read_dump ours 1 x y box yes add keep",
      ...styles.map((style, k) => `write_dump all custom theirs${k} id type ${style} modify time yes units yes`),
    ].join("\n");
    execFileSync(LAMMPS ?? "", ["-log", "none"], { cwd: folder, input });
    const { positions, box } = snapshot.configuration;
    styles.forEach((style, k) => {
      const [frame] = readFrames(join(folder, `theirs${k}`)).frames;
      expect(frame.rounding.position, style).toBeLessThan(1e-4);
      expect(largestDifference(frame.positions, positions), style).toBeLessThanOrEqual(frame.rounding.position);
      expect(largestDifference(Object.values(frame.box ?? {}), Object.values(box)), style).toBeLessThan(1e-13);
    });
  });
});
