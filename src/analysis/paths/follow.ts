// From frames to the disks' paths: which disk is which, and where it would be if nothing wrapped.
import { type Box, leastTilted } from "../../simulation/geometry/box.js";
import type { Configuration } from "../../simulation/geometry/configuration.js";
import { InputError } from "../../support/errors.js";

export interface Sighting {
  readonly configuration: Configuration;
  /** Without them, the disks are 1, 2 and so on. */
  readonly ids?: Float64Array;
  readonly wrapped?: boolean;
}

/** The disks of one frame, on their paths. */
export class Followed {
  readonly path: Float64Array;
  /** The frame from which each path is unbroken. */
  readonly since: Int32Array;
  #places?: Map<number, number>;

  constructor(
    readonly frame: number,
    positions: Float64Array,
    readonly ids?: Float64Array,
  ) {
    this.path = positions.slice();
    this.since = new Int32Array(positions.length / 2);
  }

  idOf(disk: number): number {
    return this.ids ? this.ids[disk] : disk + 1;
  }

  /** Where a disk of another frame stands in this one, or −1. */
  placeOf(other: Followed, disk: number): number {
    const id = other.idOf(disk);
    if (disk < this.since.length && this.idOf(disk) === id) return disk;
    this.#places ??= new Map(Array.from(this.since, (_, place) => [this.idOf(place), place]));
    return this.#places.get(id) ?? -1;
  }
}

/** In box vectors. A longer step than this, to the nearest image, might as well have led to another. */
const DOUBTFUL_STEP = 1 / 3;
/** Steps this short, in the mean square, don't cross a whole box. */
const SHORT_STEP = 0.05;
/** A disk that is out of sight for more frames starts a new path. */
const MEMORY = 100;

const TOO_FAR =
  "The frames are too far apart to unwrap by the nearest image: some disks move more than a third of the box between two. The displacements may be far too small. Save more frames, or the image flags.";
const JUMPS =
  "The positions count as unwrapped, but some disks jump by a whole box from one frame to the next. The displacements may be far too large.";
const BOX_CHANGES = "The box changes between frames, and what that moves counts as displacement.";

interface Trace {
  x: number;
  y: number;
  since: number;
  seen: number;
}

export class Follower {
  readonly warnings = new Set<string>();
  #before?: { disks: Followed; box: Box };
  readonly #absent = new Map<number, Trace>();

  /** Takes the frames in their order. */
  follow({ configuration, ids, wrapped }: Sighting, frame: number): Followed {
    const { positions, box, open } = configuration;
    const disks = new Followed(frame, positions, ids);
    const before = this.#before;
    this.#before = { disks, box };
    if (!before) return disks;
    const [n, earlier] = [disks.since.length, before.disks.since.length];
    if (!ids && !before.disks.ids && n !== earlier)
      throw new InputError(
        `One frame has ${earlier} disks and the next ${n}, and no ids tell which is which. Link them into tracks, in a column named particle or id.`,
      );
    if (open) return disks;
    const change =
      Math.abs(box.lx - before.box.lx) + Math.abs(box.ly - before.box.ly) + Math.abs(box.tilt - before.box.tilt);
    if (change > 1e-6 * (box.lx + box.ly)) this.warnings.add(BOX_CHANGES);
    this.#join(before.disks, disks, leastTilted(box), Boolean(wrapped));
    return disks;
  }

  /** Moves each `wrapped` disk to the image that is nearest to where its path had come. */
  #join(before: Followed, now: Followed, { lx, ly, tilt }: Box, wrapped: boolean): void {
    const { path, since, frame } = now;
    const found = new Uint8Array(before.since.length);
    let [squares, steps, longest, jumps] = [0, 0, 0, 0];
    for (let i = 0; i < since.length; i++) {
      const place = before.placeOf(now, i);
      const trace = place < 0 ? this.#absent.get(now.idOf(i)) : undefined;
      if (place < 0 && !trace) {
        if (wrapped) since[i] = frame;
        continue;
      }
      if (trace) this.#absent.delete(now.idOf(i));
      else found[place] = 1;
      const v = (path[2 * i + 1] - (trace?.y ?? before.path[2 * place + 1])) / ly;
      const u = (path[2 * i] - (trace?.x ?? before.path[2 * place]) - v * tilt) / lx;
      const [across, up] = [Math.round(u), Math.round(v)];
      longest = Math.max(longest, Math.abs(u - across), Math.abs(v - up));
      squares += (u - across) ** 2 + (v - up) ** 2;
      steps++;
      if (across !== 0 || up !== 0) jumps++;
      if (!wrapped) continue;
      path[2 * i] -= across * lx + up * tilt;
      path[2 * i + 1] -= up * ly;
      since[i] = trace?.since ?? before.since[place];
    }
    if (wrapped && longest > DOUBTFUL_STEP) this.warnings.add(TOO_FAR);
    if (!wrapped && jumps > 0 && squares < 2 * steps * SHORT_STEP ** 2) this.warnings.add(JUMPS);
    if (wrapped) this.#remember(before, found, frame);
  }

  #remember(before: Followed, found: Uint8Array, frame: number): void {
    const { path, since } = before;
    found.forEach((isFound, i) => {
      if (!isFound)
        this.#absent.set(before.idOf(i), { x: path[2 * i], y: path[2 * i + 1], since: since[i], seen: before.frame });
    });
    // A map keeps its order, so the longest absent come first.
    for (const [id, { seen }] of this.#absent) {
      if (frame - seen <= MEMORY) break;
      this.#absent.delete(id);
    }
  }
}
