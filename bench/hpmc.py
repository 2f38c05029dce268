"""Times HOOMD-blue's hard-particle Monte Carlo on the disks that come as JSON on standard input."""
import json
import sys
import time

import hoomd
import numpy

given = json.load(sys.stdin)
sides = [given["box"]["lx"], given["box"]["ly"]]
centres = numpy.reshape(given["positions"], (-1, 2)) - numpy.divide(sides, 2)

snapshot = hoomd.Snapshot()
snapshot.configuration.box = [*sides, 0, 0, 0, 0]
snapshot.particles.N = len(centres)
snapshot.particles.types = ["disk"]
snapshot.particles.position[:, :2] = centres
simulation = hoomd.Simulation(hoomd.device.CPU(), seed=given["seed"])
simulation.create_state_from_snapshot(snapshot)
simulation.operations.integrator = integrator = hoomd.hpmc.integrate.Sphere(default_d=given["step"])
integrator.shape["disk"] = dict(diameter=2)

# The first step sorts the disks for the cache. The counters begin anew with each run.
simulation.run(2)
began = time.perf_counter()
simulation.run(given["steps"])
seconds = time.perf_counter() - began
accepted, rejected = integrator.translate_moves
trials = accepted + rejected
print(json.dumps({"nsPerTrial": 1e9 * seconds / trials, "acceptance": accepted / trials}))
