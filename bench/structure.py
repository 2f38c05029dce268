"""Prints the seconds that freud takes on one thread for the disks that come as JSON on standard input."""
import json
import sys
import time

import freud
import numpy

given = json.load(sys.stdin)
freud.parallel.set_num_threads(1)
box = freud.Box(given["box"]["lx"], given["box"]["ly"], is2D=True)
centres = numpy.reshape(given["positions"], (-1, 2))
system = (box, box.wrap(numpy.pad(centres, ((0, 0), (0, 1)))))
measures = {
    "g(r)": lambda: freud.density.RDF(given["bins"], given["cutoff"]).compute(system),
    "φ6": lambda: freud.order.Hexatic(6).compute(system, {"r_max": 2.6}),
    "Voronoi": lambda: freud.locality.Voronoi().compute(system),
}
seconds = {}
for name, measure in measures.items():
    began = time.perf_counter()
    measure()
    seconds[name] = time.perf_counter() - began
print(json.dumps(seconds))
