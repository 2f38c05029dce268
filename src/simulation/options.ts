// What a simulation can be made from, and from that to its disks and its dynamics.
import { InputError } from "../support/errors.js";
import { validated } from "../support/validation.js";
import type { Configuration } from "./geometry/configuration.js";
import {
  densityMeasureOf,
  densityOf,
  dynamicsSchema,
  type SettingsInput,
  settingsSchema,
  startSchema,
} from "./settings.js";
import { adoptStart, buildStart } from "./starts/index.js";
import type { SimulationState } from "./state.js";

export interface SimulationOptions extends SettingsInput {
  /** Disks to start from, in place of a lattice. They are rescaled to a mean radius of 1, and to a density if one is given. */
  configuration?: Configuration;
  /** Told of each stage of the set-up, with the share of it that is done. */
  onProgress?(task: string, share: number): void;
}

export function prepare({
  configuration,
  onProgress,
  ...given
}: SimulationOptions): Pick<SimulationState, "dynamics" | "start" | "lengthUnit"> {
  const settings = validated(settingsSchema, given);
  const dynamics = dynamicsSchema.parse(settings);
  onProgress?.("Placing the disks", 0);
  if (!configuration) return { dynamics, start: buildStart(settings, onProgress), lengthUnit: 1 };
  const measure = densityMeasureOf(given);
  const idle = startSchema.keyof().options.find((key) => key !== measure && given[key] !== undefined);
  if (idle)
    throw new InputError(`A given configuration has its own disks and box, so "${idle}" can't be set as well.`, idle);
  const density = measure && densityOf(given);
  return { dynamics, ...adoptStart(configuration, dynamics.step, { density, onProgress }) };
}
