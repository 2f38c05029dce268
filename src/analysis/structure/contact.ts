// g at contact, with no bins and no extrapolation: from the same windows as the pressure.
import { type Configuration, radiusRange } from "../../geometry/configuration.js";
import { padded } from "../../geometry/field-of-view.js";
import { InputError } from "../../support/errors.js";
import { randomStream } from "../../wasm/random.js";
import { meanVirial, windowRadius } from "../pressure.js";
import { voronoiCells } from "../voronoi.js";
import { ofSomeFrame } from "./mean.js";
import { addIdealPairs, countGaps, curveOf, EDGES, GapSums, type NearContact } from "./near-contact.js";
import { type TypedFrame, TypePairs } from "./type-pairs.js";

export interface Contact extends NearContact {
  /** g at contact. Among disks of several sizes it is the mean over the pairs, each weighted by (r_i + r_j)². */
  value: number | null;
}

export interface Contacts extends Contact {
  /** βPV/N by the virial theorem: 1 + 2ηg for equal disks. */
  z: number | null;
  /** Why there is no value. */
  reason?: string;
  /** For each two types that share a frame. */
  partials?: (Contact & { types: [string, string] })[];
}

class Tally extends GapSums {
  /** Σ (r_i + r_j) δ(r − r_i − r_j) over the pairs, which is 2πg times `ideal`. */
  virial = 0;
}

/** In a frame. The first few get several for each disk, up to the last number, which spares a small system their noise. */
const [FEWEST_WINDOWS, MOST_WINDOWS, MOST_ROUNDS] = [4000, 50_000, 8];
/** The windows must foretell the closest pairs, about so many in each frame, or a third of the disks if that is less. */
const CLOSEST_PAIRS = 50;

const OVERLAPS = "disks overlap, as tracking noise or too large a radius makes them";
const NOT_HARD =
  "the closest pairs aren't those of hard disks in equilibrium, as on a perfect lattice, in a jam or with a wrong radius";
const TOO_FEW = "too few disks are near each other";

/** Adds the virial of each pair. In a field of view the inner disks stand for all. */
function addVirials(given: Configuration, frame: number, talliesOf: (i: number, j: number) => readonly Tally[]): void {
  const { radii, open } = given;
  const radius = windowRadius(given);
  const atEdge = open && voronoiCells(given).atEdge;
  const n = radii.length;
  if (n < 2 || !(radius > 0) || atEdge?.every(Boolean)) throw new InputError(TOO_FEW);
  const disks = open ? { ...padded(given, 2 * (radiusRange(radii).largest + radius)), radii } : given;
  const [count, rounds] = [
    Math.min(n, MOST_WINDOWS),
    Math.min(MOST_ROUNDS, Math.ceil(FEWEST_WINDOWS / n / (frame + 1))),
  ];
  const inner = atEdge ? n - atEdge.reduce((sum, flag) => sum + flag, 0) : n;
  // Each pair is seen from both its disks.
  const weight = ((n / count) * (n / inner)) / (2 * rounds);
  const random = randomStream(frame, "pressure");
  for (let round = 0; round < rounds; round++) {
    meanVirial(disks, { radius, count, random }, (i, j, virial) => {
      if (!atEdge?.[i]) for (const tally of talliesOf(i, j)) tally.virial += weight * virial;
    });
  }
}

/** The windows assume equilibrium. If it holds, pairs come near contact as often as the virial says. */
function foretells({ virial, weights }: Tally, pairs: number): boolean {
  const bins = Math.max(
    1,
    EDGES.findLastIndex((gap) => gap * virial <= pairs),
  );
  const [expected, found] = [EDGES[bins] * virial, weights.subarray(0, bins).reduce((a, b) => a + b)];
  return Math.abs(found - expected) <= Math.max(4 * Math.sqrt(expected), expected / 2);
}

/** Over the frames. With `types` in each, also for each two types. */
export function meanContacts(frames: Iterable<TypedFrame>): Contacts {
  const all = new Tally();
  const [alone, byTypes] = [[all], new TypePairs(() => [new Tally(), all])];
  let [disks, closest, count] = [0, 0, 0];
  let reason: string | undefined;
  for (const frame of frames) {
    const { configuration } = frame;
    const { radii } = configuration;
    const { present, ofDisks } = byTypes.among(frame);
    const talliesOf = (i: number, j: number): Tally[] => ofDisks(i, j) ?? alone;
    for (const { value, first, second } of present) addIdealPairs(value[0], configuration, first, second);
    addIdealPairs(all, configuration, radii, radii);
    disks += radii.length;
    closest += Math.min(CLOSEST_PAIRS, radii.length / 3);
    try {
      countGaps(configuration, talliesOf);
      if (all.overlaps > 0) reason ??= OVERLAPS;
      if (!reason) addVirials(configuration, count, talliesOf);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reason ??= error.message;
    }
    count++;
  }
  ofSomeFrame(count || undefined);
  if (all.virial === 0) reason ??= TOO_FEW;
  if (!reason && !(all.virial < Infinity && foretells(all, closest))) reason = NOT_HARD;
  const contactOf = (tally: Tally): Contact => ({
    value: reason || tally.virial === 0 ? null : tally.virial / (2 * Math.PI * tally.ideal),
    ...curveOf(tally),
  });
  const partials = byTypes.map(([tally]) => contactOf(tally));
  return {
    ...contactOf(all),
    z: reason ? null : 1 + all.virial / (2 * disks),
    ...(reason && { reason }),
    ...(partials.length > 0 && { partials }),
  };
}
