// Flags that several commands share. They only turn text into numbers: the schemas judge the values.
import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_SWAPS } from "../engines/chains/options.js";
import { SAMPLERS } from "../geometry/move-options.js";
import {
  DEFAULT_DENSITY,
  EQUILIBRATE_HELP,
  METHODS,
  MIXTURE_DEFAULTS,
  MIXTURES,
  POWER_POLYDISPERSITY,
} from "../simulation/settings.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function number(text: string): number {
  if (!NUMBER.test(text.trim())) throw new InvalidArgumentError("It must be a finite number, such as 0.9 or 1e6.");
  return Number(text);
}

export function autoOrNumber(text: string): "auto" | number {
  if (text === "auto") return text;
  if (!NUMBER.test(text.trim())) throw new InvalidArgumentError("It must be auto, or a number such as 0 or 1e6.");
  return Number(text);
}

export function numbers(text: string): number[] {
  return text.split(",").map(number);
}

export function startOptions(command: Command): Command {
  const { disks, sizeRatio, fraction, polydispersity } = MIXTURE_DEFAULTS;
  return command
    .optionsGroup("Start:")
    .option("--lattice <COLUMNSxROWS>", "the triangular lattice (default: 142x164, the paper's)")
    .option("--box <fit|square|LXxLY>", "the lattice's box (default: fit), or the sides for a file that has none")
    .option("--vacancies <K>", "random sites of the lattice that stay empty; the density is the full lattice's", number)
    .option("--disks <N>", `or a disordered start in a square box (default for a mixture: ${disks})`, number)
    .option("--grains <K>", "make those disks a polycrystal of K grains", number)
    .option(`--mixture <${MIXTURES.join("|")}>`, "the sizes of those disks (default: equal)")
    .option("--size-ratio <ratio>", `of a binary mixture's radii (default: ${sizeRatio})`, number)
    .option("--fraction <share>", `of its disks that are large (default: ${fraction})`, number)
    .option(
      "--polydispersity <δ>",
      `the relative spread of a continuous mixture (default: ${polydispersity}) or a power law (${POWER_POLYDISPERSITY})`,
      number,
    )
    .option("--density <ρ>", `4Nσ²/V with σ the radius (default: ${DEFAULT_DENSITY})`, number)
    .option("--packing-fraction <η>", "or the density as πρ/4", number)
    .option("--epsilon <ε>", "or as the relative distance from close packing", number);
}

export function dynamicsOptions(command: Command): Command {
  return command
    .optionsGroup("Dynamics:")
    .option("--step <σ_s>", "the radius of the trial circle, in radii (default: 0.15)", number)
    .option(
      `--method <${METHODS.join("|")}>`,
      "all have the same dynamics but chains, whose time is not physical (default: auto)",
    )
    .option("--equilibrate <auto|sweeps>", EQUILIBRATE_HELP, autoOrNumber)
    .option("--swaps <F>", `F·N tries to swap two radii in each sweep of chains (default: ${DEFAULT_SWAPS})`, number)
    .option(`--sampler <${SAMPLERS.join("|")}>`, "how RFMC finds the new position (default: rectangle)")
    .option("--seed <integer>", "fixes the trajectory (default: drawn and reported)", number);
}

export const JSON_OPTION = ["--json", "print one JSON object in place of a table"] as const;
