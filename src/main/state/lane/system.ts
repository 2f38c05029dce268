// What a page needs to know of a simulation once, and not with each picture.
import { randomUUID } from "node:crypto";
import { packingFraction } from "../../../geometry/configuration.js";
import type { SystemInfo } from "../../../protocol/lane.js";
import { settingsOf } from "../../../runs/changed-run.js";
import type { Plan } from "../../../runs/plan.js";
import {
  DEFAULT_DENSITY,
  densityAs,
  densityMeasureOf,
  densityOf,
  type Settings,
  startKindOf,
} from "../../../simulation/settings.js";
import type { Simulation } from "../../../simulation/simulation.js";

/** Off a lattice, disks can be compressed step by step to a density at which they would jam if they were started there. */
function startable(settings: Settings, { origin }: Plan): Settings | undefined {
  if ("file" in origin) return undefined;
  const measure = densityMeasureOf(origin) ?? "density";
  const mayJam = startKindOf(origin) !== "lattice" && densityOf(settings) > densityOf(origin);
  return mayJam ? { ...settings, ...densityAs(measure, origin[measure] ?? DEFAULT_DENSITY) } : settings;
}

export function systemOf({ simulation, plan }: { simulation: Simulation; plan: Plan }, start: string): SystemInfo {
  const [disks, changes] = [simulation.configuration(), plan.changes ?? []];
  const settings = settingsOf(plan, { dynamics: simulation.dynamics, start: disks });
  // An equilibration says nothing of the disks at another density.
  const latest = changes.findLast((change) => change.equilibrate || densityMeasureOf(change));
  return {
    run: randomUUID(),
    history: { start, changes },
    settings,
    nextLaunch: startable(settings, plan),
    equilibration: !latest || latest.equilibrate ? simulation.equilibration : undefined,
    file: "file" in plan.origin ? plan.origin : undefined,
    n: simulation.n,
    box: simulation.box,
    radii: new Float32Array(disks.radii),
    packingFraction: packingFraction(disks),
  };
}
