// From declared options to flags.
import { type Command, InvalidArgumentError } from "commander";
import { z } from "zod";
import { dynamicsSchema, equilibrateSchema, startSchema } from "../simulation/settings.js";
import {
  type DeclaredOption,
  inWords,
  numberIn,
  type OptionShape,
  option,
  optionsIn,
  valueIn,
} from "../support/option.js";
import { validated } from "../support/validation.js";

function valueName({ value, choices, schema }: DeclaredOption): string {
  if (schema instanceof z.ZodArray) return `${value ?? "NAME"},…`;
  return value ?? choices?.join("|") ?? schema.type;
}

/** Each flag validates its own value. One that isn't given stays absent, and gets its default from the schema later. */
export function addFlags(command: Command, shape: OptionShape): Command {
  for (const declared of optionsIn(shape)) {
    const { key, help, schema, isSwitch, unset = declared.default } = declared;
    const flag = `--${inWords(key, "-")}`;
    const text = unset === undefined || isSwitch ? help : `${help} (default: ${unset})`;
    if (isSwitch) command.option(flag, text);
    else
      command.option(`${flag} <${valueName(declared)}>`, text, (typed) => validated(schema, valueIn(typed, declared)));
  }
  return command;
}

export function number(text: string): number {
  if (Number.isNaN(numberIn(text))) throw new InvalidArgumentError("It must be a finite number, such as 0.9 or 1e6.");
  return Number(text);
}

export function autoOrNumber(text: string): "auto" | number {
  return text === "auto" ? text : number(text);
}

export function numbers(text: string): number[] {
  return text.split(",").map(number);
}

export function startOptions(command: Command): Command {
  const box = option(z.string(), {
    help: "the lattice's box (default: fit), or the sides for a file that has none",
    value: "fit|square|LXxLY",
  });
  return addFlags(command.optionsGroup("Start:"), { ...startSchema.shape, box });
}

export function dynamicsOptions(command: Command): Command {
  return addFlags(command.optionsGroup("Dynamics:"), { ...dynamicsSchema.shape, equilibrate: equilibrateSchema });
}

export const JSON_OPTION = ["--json", "print one JSON object in place of a table"] as const;
