// The disks' radii: the file's own, or those that the user gives.
import { InputError } from "../support/errors.js";
import { listed } from "../support/lists.js";
import type { RawFrame } from "./frame.js";
import { doubtAboutDepth } from "./layer.js";
import type { Types } from "./snapshot.js";

export interface Sizes {
  radii: Float64Array;
  types?: Types;
  notices: string[];
}

/** Types that are numbers take the radius at that place in the list, counted from 1 unless there is a type 0. */
function radiusOfEachType(names: readonly string[], given: readonly number[], path: string): [number[], string[]] {
  const numbered = names.every((name) => /^\d{1,9}$/.test(name));
  const first = names.includes("0") ? 0 : 1;
  const places = names.map((name, k) => (numbered ? Number(name) - first : k));
  const needed = 1 + places.reduce((a, b) => Math.max(a, b));
  const has = `${path} has the type${names.length > 1 ? "s" : ""} ${listed(names)}`;
  if (given.length < needed || (given.length > needed && !numbered)) {
    const order = numbered ? `each number from ${first} on` : "each, in that order";
    throw new InputError(
      `${has}, but ${given.length} radii are given. With --radius, list one for ${order}.`,
      "radius",
    );
  }
  const radii = places.map((place) => given[place]);
  const told = `${has}. Their radii are ${listed(radii)}.`;
  return [radii, numbered && given.length === names.length ? [] : [told]];
}

/** Undefined if neither tells them. */
export function sizesOf(
  raw: RawFrame,
  radius: number | readonly number[] | undefined,
  path: string,
): Sizes | undefined {
  const { types, doubtAboutRadii } = raw;
  if (radius === undefined)
    return raw.radii && { radii: raw.radii, types, notices: doubtAboutRadii ? [doubtAboutRadii] : [] };
  const given = [radius].flat();
  if (given.length === 1) {
    const radii = new Float64Array(raw.positions.length / 2).fill(given[0]);
    return { radii, types: types && { ...types, radii: types.names.map(() => given[0]) }, notices: [] };
  }
  if (!types) throw new InputError(`${path} has no types, so it takes one radius and not ${given.length}.`, "radius");
  const [ofTypes, notices] = radiusOfEachType(types.names, given, path);
  return {
    radii: Float64Array.from(types.ofDisks, (type) => ofTypes[type]),
    types: { ...types, radii: ofTypes },
    notices,
  };
}

export function noSizes({ types, doubtAboutRadii, heights }: RawFrame, lacksBox: boolean, path: string): InputError {
  const cause = `${path} doesn't tell the size of its disks.${doubtAboutRadii ? ` ${doubtAboutRadii}` : ""}${doubtAboutDepth(heights)}`;
  const several = types && types.names.length > 1;
  const each = several ? ` A list such as 0.5,0.7 gives one to each of the types ${listed(types.names)}.` : "";
  const remedy = lacksBox ? "Nor has it a box. Give --radius R and --box LXxLY" : "Give their radius with --radius R";
  return new InputError(
    `${cause} ${remedy}, in the file's units.${each}${lacksBox ? " For a field of view, --open can stand for the box." : ""}`,
    "radius",
    `${cause} Enter their radius${lacksBox ? ", and then the box" : ""}, in the file's units.${each}`,
  );
}
