// What each study can be asked. Its command's flags and its form are both made from this table.
import { z } from "zod";
import { DENSITY_MEASURES } from "../geometry/density.js";
import { SAMPLERS } from "../geometry/move-options.js";
import {
  completeStart,
  dynamicsSchema,
  EQUILIBRATE_HELP,
  equilibrateSchema,
  METHODS,
  MIXTURES,
  PHYSICAL_METHODS,
  startSchema,
  sweepsSchema,
} from "../simulation/settings.js";
import { between, finite, oneOf, whole } from "../support/validation.js";

export interface Field {
  label: string;
  help: string;
  /** An array lists the choices. A switch is true or absent. */
  kind: "number" | "auto|sweeps" | "list" | "text" | "switch" | readonly string[];
}

/** The density has its three measures, and is no entry here. */
export const FIELDS = {
  lattice: { label: "Lattice", help: "columns x rows of the start", kind: "text" },
  box: { label: "Box", help: "one that fits the lattice, or a square", kind: ["fit", "square"] },
  vacancies: { label: "Vacancies", help: "random sites of the lattice that stay empty", kind: "number" },
  disks: { label: "Disks", help: "how many, for a disordered start in place of the lattice", kind: "number" },
  grains: { label: "Grains", help: "how many, for a polycrystal of those disks", kind: "number" },
  mixture: { label: "Mixture", help: "the sizes of those disks", kind: MIXTURES },
  sizeRatio: { label: "Size ratio", help: "of a binary mixture's radii", kind: "number" },
  fraction: { label: "Large fraction", help: "the share of a binary mixture's disks that are large", kind: "number" },
  polydispersity: {
    label: "Polydispersity",
    help: "the relative spread of a continuous mixture or a power law",
    kind: "number",
  },
  step: { label: "Step", help: "the radius of the trial circle, in radii", kind: "number" },
  equilibrate: { label: "Equilibration", help: EQUILIBRATE_HELP, kind: "auto|sweeps" },
  swaps: { label: "Swaps", help: "tries for each disk in a sweep of chains, 0.2 unless given", kind: "number" },
  method: { label: "Method", help: "all have the same dynamics but chains, whose time is not physical", kind: METHODS },
  sampler: { label: "Sampler", help: "how RFMC finds the new position", kind: SAMPLERS },
  count: { label: "Configurations", help: "how many free areas are checked", kind: "number" },
  darts: { label: "Darts", help: "points thrown at each trial circle", kind: "number" },
  warmup: { label: "Warm-up", help: "sweeps before the measurement", kind: "number" },
  moves: { label: "Moves per disk", help: "accepted moves per disk before the measurement", kind: "number" },
  seconds: { label: "Seconds", help: "CPU time for each method at each density", kind: "number" },
  thinning: { label: "Thinning too", help: "time thinning beside the paper's two methods", kind: "switch" },
  sweeps: { label: "Sweeps", help: "the length of each run", kind: "number" },
  samples: { label: "Samples", help: "independent runs at each density", kind: "number" },
  time: { label: "Unit of time", help: "sweeps, or the Brownian time σ²/D₀", kind: ["sweeps", "brownian"] },
  seed: { label: "Seed", help: "fixes every result but the timings", kind: "number" },
} as const satisfies Record<string, Field>;

const list = (name: string) =>
  z
    .array(finite(name), { error: `${name} must be a list of numbers.` })
    .min(1, { error: `${name} needs at least one value.` })
    .max(200, { error: `${name} takes at most 200 values.` })
    .refine((values) => new Set(values).size === values.length, { error: `${name} lists a value twice.` })
    .optional();

const common = {
  ...startSchema.shape,
  density: list("The density"),
  packingFraction: list("The packing fraction"),
  epsilon: list("ε"),
  step: dynamicsSchema.shape.step,
  equilibrate: equilibrateSchema,
  swaps: dynamicsSchema.shape.swaps,
};

/** The settings of all studies and a study's own. It starts from `lattice` unless it is asked for something else. */
const studySchema = <Shape extends z.ZodRawShape>(lattice: string, own: Shape) =>
  z.strictObject({ ...common, ...own }).overwrite((given) => completeStart(given as typeof given & object, lattice));

const { sampler, seed } = dynamicsSchema.shape;
const PAPER_LATTICE = "142x164";

export const STUDY_FORMS = {
  verify: {
    title: "Free areas",
    about: "Checks the survival-point areas against dart throwing",
    schema: studySchema("40x46", {
      count: whole("The count", 1, 100_000).default(1000),
      darts: whole("The number of darts", 10, 1e10).default(1e6),
      warmup: sweepsSchema("The warm-up").default(1000),
      seed,
    }),
    densities: { density: [0.9] },
    presets: { paper: { lattice: PAPER_LATTICE, count: 3000 } },
  },
  relax: {
    title: "Relaxation",
    about: "Follows φ6 and the MSD from the perfect lattice or a disordered start, by both methods",
    schema: studySchema("40x46", {
      sweeps: between("The number of sweeps", 1e-3, 1e30).default(1000),
      samples: whole("The number of samples", 1, 10_000).default(32),
      method: oneOf("The method of a relaxation in physical time", PHYSICAL_METHODS).optional(),
      sampler,
      time: oneOf("The unit of time", FIELDS.time.kind).default("sweeps"),
      seed,
    }),
    densities: { density: [0.85, 0.9, 0.95] },
    presets: { paper: { lattice: PAPER_LATTICE, samples: 12 } },
  },
  efficiency: {
    title: "Efficiency",
    about: "Times both methods toward close packing",
    schema: studySchema("70x80", {
      moves: between("The moves per disk", 0, 1e9).default(100),
      seconds: between("The number of seconds", 0.05, 3600).default(1.6),
      sampler,
      thinning: z.literal(true, { error: "Thinning must be true, or left out." }).optional(),
      seed,
    }),
    densities: { epsilon: [0.3, 0.2, 0.1, 0.05, 0.03, 0.02, 0.01, 0.005, 0.002, 0.001, 3e-4, 1e-4] },
    presets: { paper: { lattice: PAPER_LATTICE, seconds: 3 } },
  },
  pressure: {
    title: "Pressure",
    about: "Measures the equation of state, from the free areas or by event chains",
    schema: studySchema("9x8", {
      // Near melting, this step forgets a configuration in the fewest sweeps.
      step: dynamicsSchema.shape.step.unwrap().default(0.3),
      method: dynamicsSchema.shape.method,
      warmup: sweepsSchema("The warm-up").default(50_000),
      sweeps: between("The number of sweeps", 1, 1e30).default(1e6),
      samples: whole("The number of samples", 1, 10_000).default(4),
      seed,
    }),
    densities: { packingFraction: [0.2, 0.4, 0.55, 0.65, 0.67, 0.69, 0.7, 0.72, 0.736, 0.76] },
    presets: {
      paper: { lattice: "29x30", warmup: 200_000, sweeps: 2e6, samples: 2 },
      melting: {
        packingFraction: [0.678, 0.682, 0.686, 0.69, 0.694, 0.698, 0.702],
        method: "chains",
        warmup: 20_000,
        sweeps: 3e6,
      },
    },
  },
};

export type StudyName = keyof typeof STUDY_FORMS;
export const STUDY_NAMES = Object.keys(STUDY_FORMS) as [StudyName, ...StudyName[]];
export type StudySettings<Name extends StudyName = StudyName> = z.output<(typeof STUDY_FORMS)[Name]["schema"]>;

/** A study's settings other than the density, in order. */
export function fieldsOf(study: StudyName): (keyof typeof FIELDS)[] {
  const keys = Object.keys(STUDY_FORMS[study].schema.shape);
  return keys.filter((key) => !(DENSITY_MEASURES as readonly string[]).includes(key)) as (keyof typeof FIELDS)[];
}

const IN_RELAX: Partial<Record<keyof typeof FIELDS, Partial<Field>>> = {
  method: { help: "all have the same dynamics", kind: PHYSICAL_METHODS },
  step: { help: `${FIELDS.step.help}; --time brownian chooses one that is short enough` },
};

export function fieldOf(study: StudyName, key: keyof typeof FIELDS): Field {
  return { ...FIELDS[key], ...(study === "relax" && IN_RELAX[key]) };
}

/** Settings that have a flag and a button of their own. */
export const PRESETS = {
  paper: { label: "Paper's sizes", help: "the paper's sizes" },
  melting: { label: "Melting loop", help: "the Mayer–Wood loop beside the published values" },
};
export type PresetName = keyof typeof PRESETS;

export function presetsOf(study: StudyName): [PresetName, Record<string, unknown>][] {
  return Object.entries(STUDY_FORMS[study].presets) as ReturnType<typeof presetsOf>;
}

/** A study's defaults under a preset's settings, without a seed. */
export function defaultsOf(study: StudyName, preset: object = {}): Record<string, unknown> {
  const form = STUDY_FORMS[study];
  return { ...form.schema.parse({ ...form.densities, ...preset }), seed: undefined };
}
