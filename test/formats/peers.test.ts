// HOOMD-blue, gsd and freud take what Hexcage writes, and find its numbers.
import { join } from "node:path";
import { expect, test } from "vitest";
import { LagAverages } from "../../src/analysis/paths/averages.js";
import { measureDisks } from "../../src/analysis/per-disk.js";
import { meanPartialCorrelations } from "../../src/analysis/structure/partials.js";
import { GsdWriter } from "../../src/formats/gsd/writer.js";
import { withColumns } from "../../src/formats/writers.js";
import { Simulation } from "../../src/index.js";
import { snapshotOf } from "../../src/runs/snapshot.js";
import { hexcageJson, scratchFolder } from "../support/cli.js";
import { converted, fixture, framesOf, written } from "../support/files.js";
import { describeWithPeers, peers } from "../support/python.js";

const near = (values, digits: number) => Array.from(values, (value: number) => expect.closeTo(value, digits));

/** The overlaps that HOOMD-blue counts in each file's last frame, with the diameters of its shapes. */
const overlapsIn = (paths: string[]) =>
  peers(
    `import gsd.hoomd, hoomd
result = []
for path in given:
    simulation = hoomd.Simulation(hoomd.device.CPU(), seed=1)
    simulation.create_state_from_gsd(path)
    particles = gsd.hoomd.open(path)[-1].particles
    simulation.operations.integrator = mc = hoomd.hpmc.integrate.Sphere()
    for name, shape in zip(particles.types, particles.type_shapes):
        mc.shape[name] = dict(diameter=shape['diameter'])
    simulation.run(0)
    result.append(mc.overlaps)`,
    paths,
  );

describeWithPeers("HOOMD-blue, gsd and freud", () => {
  test("HOOMD-blue finds no overlap in what convert writes, though it does in the plain rounding", async () => {
    const out = scratchFolder();
    const dense = new Simulation({ epsilon: 1e-5, lattice: "40x46", seed: 1 });
    dense.advance(1e10);
    const rounded = join(out, "rounded.gsd");
    const writer = GsdWriter.create(rounded);
    writer.write(snapshotOf(dense));
    writer.close();
    await hexcageJson([
      "run",
      "--from",
      fixture("handback", "hoomd-binary.gsd"),
      "--units",
      "file",
      "--frames-every",
      "500",
      "--out",
      join(out, "run"),
    ]);
    const files = [
      rounded,
      fixture("handback", "hoomd-binary-AB.gsd"),
      fixture("awkward", "pos-matrix.pos"),
      join(out, "run/trajectory.gsd"),
    ];
    const [plain, ...others] = overlapsIn([
      rounded,
      written([snapshotOf(dense)], "gsd").path,
      ...files.map((file) => converted(file, "gsd").path),
    ]);
    expect(plain).toBeGreaterThan(0);
    expect(others).toEqual([0, 0, 0, 0, 0]);
  });

  test("gsd loads every frame of what we write, with its labels and columns", () => {
    const chains = new Simulation({ lattice: "6x6", method: "chains", seed: 1 });
    const tracked = framesOf(fixture("awkward", "trackmate-spots.csv"), { open: true }).frames;
    const many = Array.from({ length: 150 }, (_, k) => ({
      name: `a_rather_long_name_${k}`,
      values: new Float64Array(36).fill(k),
    }));
    const files = [
      converted(fixture("handback", "two-frames.csv"), "gsd"),
      converted(fixture("handback", "types-and-ids.dump"), "gsd"),
      written(tracked, "gsd"),
      written([snapshotOf(chains), withColumns(snapshotOf(chains), many), snapshotOf(chains)], "gsd"),
      written(
        [0, 1].map(() => withColumns(snapshotOf(chains), many)),
        "gsd",
      ),
    ];
    const [plain, labelled, spots, late, wide] = peers(
      `import gsd.hoomd, numpy
result = [[dict(step=int(f.configuration.step), types=[f.particles.types[t] for t in f.particles.typeid],
  log={name: numpy.nan_to_num(values).tolist() for name, values in f.log.items()}) for f in gsd.hoomd.open(path)] for path in given]`,
      files.map(({ path }) => path),
    );
    expect([plain.length, spots.length, late.length]).toEqual([2, 3, 3]);
    expect(labelled[1]).toMatchObject({
      step: 10000,
      types: ["1", "1", "2", "2"],
      log: { "particles/id": [10, 30, 40, 50] },
    });
    expect(files[3].notices.join()).toMatch(/only the logs that its first frame has/);
    expect(wide[1].log).toMatchObject({
      "particles/a_rather_long_name_149": Array(36).fill(149),
      "hexcage/physical_time": [0],
    });
  });

  test("freud finds our MSD, partial g(r), ψ6 and neighbours in a trajectory of HOOMD-blue's", () => {
    const path = join(scratchFolder(), "theirs.gsd");
    peers(
      `import hoomd
simulation = hoomd.Simulation(hoomd.device.CPU(), seed=1)
simulation.create_state_from_gsd(given[0])
simulation.operations.integrator = mc = hoomd.hpmc.integrate.Sphere(default_d=0.3)
mc.shape['big'], mc.shape['small'] = dict(diameter=1.4), dict(diameter=1)
logger = hoomd.logging.Logger()
logger.add(mc, quantities=['type_shapes'])
writer = hoomd.write.GSD(50, given[1], dynamic=['property', 'particles/image'], logger=logger)
simulation.operations.writers.append(writer)
simulation.run(1000)
writer.flush()
result = None`,
      [fixture("handback", "hoomd-binary.gsd"), path],
    );
    const { frames } = framesOf(path);
    // Through our own copy, so that this checks the writer too.
    const theirs = peers(
      `import freud, gsd.hoomd, numpy
frames = list(gsd.hoomd.open(given))
box, last = freud.Box.from_box(frames[0].configuration.box, dimensions=2), frames[-1].particles
msd = freud.msd.MSD(box).compute([f.particles.position for f in frames], [f.particles.image for f in frames]).msd
rdf = freud.density.RDF(20, 4.0)
for f in frames:
    rdf.compute((box, f.particles.position[f.particles.typeid == 0]), f.particles.position[f.particles.typeid == 1], reset=False)
bonds = freud.locality.Voronoi().compute(frames[-1]).nlist
psi6 = freud.order.Hexatic(6).compute(frames[-1], neighbors=bonds).particle_order
result = dict(msd=msd[1:].tolist(), g=rdf.rdf.tolist(), re=psi6.real.tolist(), neighbours=bonds.neighbor_counts.tolist())`,
      written(frames, "gsd").path,
    );
    const averages = new LagAverages(
      frames.map(({ step }) => Number(step)),
      64,
      1,
    );
    for (const frame of frames) averages.add(frame, frame.index);
    expect(averages.result.rows.map(({ msd }) => msd)).toEqual(near(theirs.msd, 3));
    const { curves } = meanPartialCorrelations(frames, { cutoff: 4, bins: 20 });
    expect([...curves.find(({ types }) => types.join() === "big,small").g]).toEqual(near(theirs.g, 4));
    const columns = Object.fromEntries(
      measureDisks(frames.at(-1).configuration).columns.map(({ name, values }) => [name, [...values]]),
    );
    expect(columns).toMatchObject({ psi6_re: near(theirs.re, 4), neighbours: theirs.neighbours });
  });
});
