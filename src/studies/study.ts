// The shape of every study: tasks out, findings back.
import { densityMeasureOf, densityOf, type Start } from "../simulation/settings.js";
import { checkStart, diskCount } from "../simulation/starts/index.js";
import type { Findings } from "./findings.js";
import type { StudyName, StudySettings } from "./forms.js";

export interface Task {
  /** Says what the task is, not where it stands in the list, since its seed is made from it. Fit for a file name. */
  id: string;
  density: number;
}

/** Tasks and results are plain JSON. `run` may be called on any thread or machine. */
export interface Study<Name extends StudyName, T extends Task, Result> {
  /** Its tasks time themselves, so they run one at a time. */
  timed?: boolean;
  tasks(settings: StudySettings<Name>): T[];
  run(settings: StudySettings<Name>, task: T, seed: number): Result;
  /** `done` is in the order of `tasks`. */
  conclude(settings: StudySettings<Name>, done: (T & { result: Result })[], complete: boolean): Findings;
}

/** The share of the lattice's sites that have a disk. */
function occupancy(settings: StudySettings): number {
  return diskCount(settings) / (diskCount(settings) + (settings.vacancies ?? 0));
}

function startOf(settings: StudySettings, density: number): Start & { step: number } {
  const { lattice, box, vacancies, disks, grains, mixture, sizeRatio, fraction, polydispersity, step } = settings;
  return { lattice, box, vacancies, disks, grains, mixture, sizeRatio, fraction, polydispersity, step, density };
}

/** Each density that is asked for as the real ρ, which vacancies lower. Throws if the start is impossible at any. */
export function densitiesOf(settings: StudySettings): number[] {
  const measure = densityMeasureOf(settings) ?? "density";
  return (settings[measure] ?? []).map((value) => {
    const density = densityOf({ [measure]: value });
    checkStart(startOf(settings, density));
    return density * occupancy(settings);
  });
}

/** The start whose real density is ρ. */
export function startAt(settings: StudySettings, density: number): Start & { step: number } {
  return startOf(settings, density / occupancy(settings));
}
