// From declared options to flags.
import type { Command } from "commander";
import { z } from "zod";
import { type DeclaredOption, inWords, type OptionShape, optionsIn, toggle, valueIn } from "../support/option.js";
import { validated } from "../support/validation.js";

export const json = toggle("print one JSON object in place of a table");

function valueName({ value, choices, schema, repeats }: DeclaredOption): string {
  if (schema instanceof z.ZodArray && !repeats) return `${value ?? "NAME"},…`;
  return value ?? choices?.join("|") ?? schema.type;
}

/** Where `--help` shows a list, a comma parts its values: 5,7 is two of them. No list begins with 0, so 0,95 is one. */
function withCommasParting(text: string, declared: DeclaredOption): string {
  const parts = valueName(declared).includes(",…") && !/[\s;]|^0,\d+$/.test(text);
  return parts ? text.replaceAll(",", ", ") : text;
}

/** The flag validates its own value. One that isn't given stays absent, and gets its default from the schema later. */
export function addFlag(command: Command, declared: DeclaredOption): void {
  const { key, help, schema, isSwitch, repeats, unset = declared.default } = declared;
  const name = inWords(key, "-");
  const parse = (text: string, earlier: unknown = []): unknown =>
    validated(schema, repeats ? [earlier, text].flat() : valueIn(withCommasParting(text, declared), declared));
  const withDefault = unset === undefined ? help : `${help} (default: ${unset})`;
  if (isSwitch) command.option(unset === true ? `--no-${name}` : `--${name}`, help);
  else command.option(`--${name} <${valueName(declared)}>`, withDefault, parse);
}

export function addFlags(command: Command, shape: OptionShape): Command {
  for (const declared of optionsIn(shape)) addFlag(command, declared);
  return command;
}
