// How figures and the window tell the methods apart. A colour is an index into the palette.
import { chains } from "../engines/chains/index.js";
import { type ActiveMethod, METHOD_LOOKS, METHODS, type Method } from "../engines/index.js";

function each<Part extends "label" | "colour">(part: Part): object {
  return Object.fromEntries(
    METHODS.filter((method) => part in METHOD_LOOKS[method]).map((method) => [method, METHOD_LOOKS[method][part]]),
  );
}

export const COLOURS = { ...(each("colour") as Record<ActiveMethod, number>), observable: 4, neutral: 6 };
export const METHOD_NAMES = each("label") as Record<Method, string>;

/** A file only says that its time is not physical, which is so for event chains. */
export const UNPHYSICAL_TIME = chains.clock.notice;

/** The unit of a file's time, as it follows a number. */
export function sweepsLabel(physicalTime = true): string {
  return physicalTime ? "sweeps" : chains.clock.unit;
}
