// From frames to the disks' paths: which disk is which, and where it would be if nothing wrapped.
import { type Box, leastTilted } from "../../geometry/box.js";
import type { Configuration } from "../../geometry/configuration.js";
import { InputError } from "../../support/errors.js";

export interface TrackedFrame {
  readonly configuration: Configuration;
  /** Without them, the disks are 1, 2 and so on. */
  readonly ids?: Float64Array;
  readonly wrapped?: boolean;
  /** The box's corner, and the image flags that the positions include, where the file tells them. */
  readonly origin?: readonly [number, number];
  readonly images?: Int32Array;
}

/** The disks of one frame, on their paths. */
export class Followed {
  /** The latest frame at which one of the paths starts. */
  newest = 0;
  #places?: Map<number, number>;

  /** `since` has the frame from which each path is unbroken. */
  constructor(
    readonly frame: number,
    readonly path: Float64Array,
    readonly ids?: Float64Array,
    readonly since = new Int32Array(path.length / 2),
  ) {}

  idOf(disk: number): number {
    return this.ids ? this.ids[disk] : disk + 1;
  }

  /** Where the disk with this id stands, or −1. Most files keep their order, so the `guess` is nearly always right. */
  placeOf(id: number, guess: number): number {
    if (guess < this.since.length && this.idOf(guess) === id) return guess;
    this.#places ??= new Map(Array.from(this.since, (_, place) => [this.idOf(place), place]));
    return this.#places.get(id) ?? -1;
  }

  /**
   * The two ends of the paths that lead here from the `start`. If some disks are lost on the way, `kept` has each one's
   * place among the others, or −1.
   */
  pathsSince(start: Followed): { from: Float64Array; to: Float64Array; kept?: Int32Array } {
    const [{ path, since }, n] = [this, start.since.length];
    if (this.ids === start.ids && since.length === n && this.newest <= start.frame)
      return { from: start.path, to: path };
    const [from, to, kept] = [new Float64Array(2 * n), new Float64Array(2 * n), new Int32Array(n).fill(-1)];
    let count = 0;
    for (let i = 0, guess = 0; i < n; i++) {
      const place = this.placeOf(start.idOf(i), guess);
      if (place < 0) continue;
      guess = place + 1;
      if (since[place] > start.frame) continue;
      for (let axis = 0; axis < 2; axis++) {
        from[2 * count + axis] = start.path[2 * i + axis];
        to[2 * count + axis] = path[2 * place + axis];
      }
      kept[i] = count++;
    }
    return { from: from.subarray(0, 2 * count), to: to.subarray(0, 2 * count), kept: count < n ? kept : undefined };
  }
}

/** In box vectors. A longer step than this, to the nearest image, might as well have led to another. */
const DOUBTFUL_STEP = 1 / 3;
/** Steps this short, in the mean square, don't cross a whole box. */
const SHORT_STEP = 0.05;
/** A disk that is out of view for more frames starts a new path. */
const MEMORY = 100;

const TOO_FAR =
  "The frames are too far apart to unwrap by the nearest image: some disks move more than a third of the box between two. The displacements may be far too small. Save more frames, or the image flags.";
const JUMPS =
  "The positions count as unwrapped, but some disks jump by a whole box from one frame to the next. The displacements may be far too large.";
const BOX_CHANGES = "The box changes between frames, and what that moves within it counts as displacement.";

/** A frame as it was seen, and its disks on their paths. */
interface Seen {
  tracked: TrackedFrame;
  disks: Followed;
}

/** One disk alone, so that it can be remembered without its frame. */
function traceOf({ tracked, disks }: Seen, place: number): Seen {
  const { configuration, images, origin } = tracked;
  const [from, to] = [2 * place, 2 * place + 2];
  const alone = new Followed(disks.frame, disks.path.slice(from, to), undefined, Int32Array.of(disks.since[place]));
  const { box, positions, radii } = configuration;
  const disk = { box, positions: positions.slice(from, to), radii: radii.slice(place, place + 1) };
  return { tracked: { configuration: disk, origin, images: images?.slice(from, to) }, disks: alone };
}

/**
 * How far the change to a later box has moved an unwrapped disk beyond its image in the box: by that change for each time
 * that it had crossed. A tilt that flips by a whole side is no change.
 */
function farStretch(
  { configuration, origin = [0, 0], images }: TrackedFrame,
  place: number,
  later: Box,
): [number, number] {
  const { box, positions } = configuration;
  const rise = (positions[2 * place + 1] - origin[1]) / box.ly;
  const up = images?.[2 * place + 1] ?? Math.floor(rise);
  const across = images?.[2 * place] ?? Math.floor((positions[2 * place] - origin[0] - rise * box.tilt) / box.lx);
  const shear = leastTilted({ ...later, tilt: later.tilt - box.tilt }).tilt;
  return [across * (later.lx - box.lx) + up * shear, up * (later.ly - box.ly)];
}

const isSameBox = (a: Box, b: Box): boolean => a.lx === b.lx && a.ly === b.ly && a.tilt === b.tilt;

/** Whether no coordinate has changed by so much. */
function staysWithin(before: Float64Array, now: Float64Array, reach: number): boolean {
  for (let k = 0; k < now.length; k++) if (Math.abs(now[k] - before[k]) >= reach) return false;
  return true;
}

export class Follower {
  readonly warnings = new Set<string>();
  #before?: Seen;
  /** Whether the paths are no longer the file's positions, so that a disk can't be followed over any absence. */
  #rebuilt = false;
  readonly #absent = new Map<number, Seen>();

  /** Takes the frames in their order. */
  follow(tracked: TrackedFrame, frame: number): Followed {
    this.#before = { tracked, disks: this.#followed(tracked, frame) };
    return this.#before.disks;
  }

  #followed(tracked: TrackedFrame, frame: number): Followed {
    const { positions, box, open } = tracked.configuration;
    const before = this.#before;
    if (!before) return new Followed(frame, positions, tracked.ids);
    const [n, earlier, known] = [positions.length / 2, before.disks.since.length, before.disks.ids];
    if (!tracked.ids && !known && n !== earlier)
      throw new InputError(
        `One frame has ${earlier} disks and the next ${n}, and no ids tell which is which. Link them into tracks, in a column named particle or id.`,
      );
    const isLike = n === earlier && (tracked.ids?.every((id, k) => id === known?.[k]) ?? !known);
    const ids = isLike ? known : tracked.ids;
    const old = before.tracked.configuration.box;
    const change = Math.abs(box.lx - old.lx) + Math.abs(box.ly - old.ly) + Math.abs(box.tilt - old.tilt);
    if (!open && change > 1e-6 * (box.lx + box.ly)) this.warnings.add(BOX_CHANGES);
    this.#rebuilt ||= !open && (Boolean(tracked.wrapped) || change > 0);
    // No step that is this short along x and y leads to another image.
    const reach = Math.min(box.ly, (box.lx * box.ly) / (box.ly + Math.abs(box.tilt))) / 2;
    if (open || (isLike && !this.#rebuilt && staysWithin(before.disks.path, positions, reach)))
      return new Followed(frame, positions, ids, isLike ? before.disks.since : undefined);
    const disks = new Followed(frame, positions.slice(), ids);
    this.#remember(before, this.#join(before, tracked, disks), frame);
    return disks;
  }

  /**
   * Adds to each path its disk's step: the change of its place in the box, plus the later box for each new crossing. A
   * `wrapped` disk has gone to the nearest image. Returns flags for the earlier frame's disks that were found.
   */
  #join(before: Seen, { configuration: { box, positions }, wrapped }: TrackedFrame, now: Followed): Uint8Array {
    const { path, since, frame } = now;
    const { lx, ly, tilt } = leastTilted(box);
    const found = new Uint8Array(before.disks.since.length);
    let [squares, steps, jumps, isFar] = [0, 0, 0, false];
    for (let i = 0, guess = 0; i < since.length; i++) {
      const there = before.disks.placeOf(now.idOf(i), guess);
      const last = there >= 0 ? before : this.#absent.get(now.idOf(i));
      const place = Math.max(0, there);
      since[i] = last ? last.disks.since[place] : this.#rebuilt ? frame : 0;
      now.newest = Math.max(now.newest, since[i]);
      if (!last) continue;
      if (there < 0) this.#absent.delete(now.idOf(i));
      else {
        found[there] = 1;
        guess = there + 1;
      }
      const was = last.tracked.configuration;
      let x = was.positions[2 * place];
      let y = was.positions[2 * place + 1];
      if (!wrapped && !isSameBox(was.box, box)) {
        const stretch = farStretch(last.tracked, place, box);
        x += stretch[0];
        y += stretch[1];
      }
      const v = (positions[2 * i + 1] - y) / ly;
      const u = (positions[2 * i] - x - v * tilt) / lx;
      const across = Math.floor(u + 0.5);
      const up = Math.floor(v + 0.5);
      isFar ||= Math.abs(u - across) > DOUBTFUL_STEP || Math.abs(v - up) > DOUBTFUL_STEP;
      squares += (u - across) ** 2 + (v - up) ** 2;
      steps++;
      if (across !== 0 || up !== 0) jumps++;
      path[2 * i] += last.disks.path[2 * place] - x - (wrapped ? across * lx + up * tilt : 0);
      path[2 * i + 1] += last.disks.path[2 * place + 1] - y - (wrapped ? up * ly : 0);
    }
    if (wrapped && isFar) this.warnings.add(TOO_FAR);
    if (!wrapped && jumps > 0 && squares < 2 * steps * SHORT_STEP ** 2) this.warnings.add(JUMPS);
    return found;
  }

  #remember(before: Seen, found: Uint8Array, frame: number): void {
    for (let i = found.indexOf(0); i >= 0; i = found.indexOf(0, i + 1))
      this.#absent.set(before.disks.idOf(i), traceOf(before, i));
    // A map keeps its order, so the longest absent come first.
    for (const [id, { disks }] of this.#absent) {
      if (frame - disks.frame <= MEMORY) break;
      this.#absent.delete(id);
    }
  }
}
