// The engines, and what follows from their declarations.
import { chains } from "./chains/index.js";
import type { Engine } from "./engine.js";
import { local } from "./local/index.js";

const LIST = [local, chains] as const;

type Declared = (typeof LIST)[number];
type KeysOf<Union> = Union extends unknown ? keyof Union & string : never;
type Merged<Union> = (Union extends unknown ? (part: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

export type Method = KeysOf<Declared["methods"]>;
/** `auto` hands the work to another method. */
export type ActiveMethod = Exclude<Method, "auto">;
export type EngineObservableName = KeysOf<Declared["observables"]>;

export const ENGINES: readonly Engine[] = LIST;

function merged<Part extends "methods" | "options">(part: Part): Merged<Declared[Part]> {
  return Object.assign({}, ...ENGINES.map((engine) => engine[part]));
}

const methodsOf = (engines: readonly Engine[]): [Method, ...Method[]] =>
  engines.flatMap(({ methods }) => Object.keys(methods)) as [Method, ...Method[]];

export const METHODS = methodsOf(ENGINES);
/** Those that follow a dynamics in time. */
export const PHYSICAL_METHODS = methodsOf(ENGINES.filter(({ clock }) => clock.physical));
export const METHOD_LOOKS: Record<Method, Engine["methods"][string]> = merged("methods");
export const ENGINE_OPTIONS = merged("options");

export function engineOf(method: Method = "auto"): Engine {
  return ENGINES.find(({ methods }) => method in methods) as Engine;
}

export function takesOption(method: Method | undefined, option: keyof typeof ENGINE_OPTIONS): boolean {
  return option in engineOf(method).options;
}

/** Whether the option is one that only other engines take. */
export function isIdleOption(method: Method | undefined, option: string): boolean {
  return option in ENGINE_OPTIONS && !(option in engineOf(method).options);
}

/** What JSON says of the method's time, if that is not the plain time of Metropolis. */
export function clockNotice(method: Method): { physicalTime: boolean; notice: string } | undefined {
  const { physical, notice } = engineOf(method).clock;
  return notice ? { physicalTime: physical, notice } : undefined;
}
