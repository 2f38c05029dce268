// The measures of displacement against the lag, from frames that pass by once.

import { type CageList, cagesAmong, cagesOf } from "../../geometry/cages.js";
import { Displacements } from "../../geometry/displacements.js";
import { InputError } from "../../support/errors.js";
import type { Figure } from "../../support/figure.js";
import { listed } from "../../support/lists.js";
import { short } from "../../support/numbers.js";
import { type Followed, Follower, type TrackedFrame } from "./follow.js";
import { type Schedule, scheduleFor } from "./lags.js";

export interface DynamicsRow {
  lag: number;
  time: number;
  msd: number;
  /** These three are null where no pair of frames shares two disks: the drift would be all of one disk's move. */
  msdNoDrift: number | null;
  msdCage: number | null;
  scattering: number | null;
  /** The number of pairs of frames in the mean. */
  origins: number;
}

export interface TrajectoryDynamics {
  spacing: Schedule["spacing"];
  rows: DynamicsRow[];
  warnings: string[];
}

interface Origin {
  disks: Followed;
  cages: CageList;
}

/** Over the disks, but for the time, which is summed over the origins. `several` counts the disks that weren't alone. */
type Sums = Record<keyof DynamicsRow | "disks" | "several", number>;

/** The frames at the shortest lags hold about so many disks in all. */
const DISKS_IN_WINDOW = 2 ** 18;
const [NARROWEST, WIDEST] = [2, 256];

export class LagAverages {
  readonly #schedule: Schedule;
  readonly #follower = new Follower();
  /** By the frame that they wait for. An origin goes when its last pair is done. */
  readonly #waiting = new Map<number, { origin: Origin; row: number }[]>();
  #done = 0;
  readonly #sums: Sums[];
  /** The frames that are in no pair so far. */
  readonly #unpaired = new Set<number>();

  /** `times` rise, and `disks` is about the number in a frame. */
  constructor(
    private readonly times: readonly number[],
    disks: number,
    private readonly wavenumber: number,
  ) {
    const window = Math.max(NARROWEST, Math.min(WIDEST, 2 ** Math.floor(Math.log2(DISKS_IN_WINDOW / disks))));
    this.#schedule = scheduleFor(times, window);
    const none = { time: 0, msd: 0, msdNoDrift: 0, msdCage: 0, scattering: 0, origins: 0, disks: 0, several: 0 };
    this.#sums = this.#schedule.lags.map((lag) => ({ lag, ...none }));
  }

  /** Takes the frames in their order, each with its place among the times. Some may be missing. */
  add(tracked: TrackedFrame, frame: number): void {
    const disks = this.#follower.follow(tracked, frame);
    this.#unpaired.add(frame);
    for (const { origin, row } of this.#waiting.get(frame) ?? []) this.#compare(origin, disks, row);
    for (; this.#done <= frame; this.#done++) this.#waiting.delete(this.#done);
    const pairs = this.#schedule.pairsFrom(frame);
    if (pairs.length === 0) return;
    const origin = { disks, cages: cagesOf(tracked.configuration) };
    for (const { to, row } of pairs)
      if (!this.#waiting.get(to)?.push({ origin, row })) this.#waiting.set(to, [{ origin, row }]);
  }

  get result(): TrajectoryDynamics {
    const rows = this.#sums
      .filter(({ disks }) => disks > 0)
      .map(({ lag, time, origins, disks, several, ...sums }) => {
        const mean = (sum: number): number | null => (several > 0 ? sum / several : null);
        return {
          lag,
          time: Number((time / origins).toPrecision(14)),
          msd: sums.msd / disks,
          msdNoDrift: mean(sums.msdNoDrift),
          msdCage: mean(sums.msdCage),
          scattering: mean(sums.scattering),
          origins,
        };
      });
    if (rows.length === 0)
      throw new InputError("No id turns up in two frames. Link the disks into tracks, in a column named particle.");
    const warnings = [...this.#follower.warnings];
    if (this.#unpaired.size > 0) {
      const times = listed([...this.#unpaired].map((frame) => short(this.times[frame], 10)));
      warnings.push(
        `Frames that are off the others' spacing, or share no disk with them, are left out: those at ${times}.`,
      );
    }
    return { spacing: this.#schedule.spacing, rows, warnings };
  }

  #compare(origin: Origin, now: Followed, row: number): void {
    const { from, to, kept } = now.pathsSince(origin.disks);
    const [sums, disks] = [this.#sums[row], to.length / 2];
    if (disks === 0) return;
    this.#unpaired.delete(origin.disks.frame);
    this.#unpaired.delete(now.frame);
    const cages = kept ? cagesAmong(origin.cages, kept) : origin.cages;
    const means = Displacements.between(from, to).means(cages, this.wavenumber);
    sums.msd += disks * means.msd;
    sums.time += this.times[now.frame] - this.times[origin.disks.frame];
    sums.disks += disks;
    sums.origins++;
    if (disks === 1) return;
    sums.msdNoDrift += disks * means.msdNoDrift;
    sums.msdCage += disks * means.msdCage;
    sums.scattering += disks * means.scattering;
    sums.several += disks;
  }
}

export function dynamicsFigures(
  rows: readonly DynamicsRow[],
  timeLabel: string,
  wavenumber: string,
  unit = "file units",
): Figure[] {
  const x = { label: timeLabel, log: true };
  const curve = (name: keyof DynamicsRow, label: string, colour: number): Figure["curves"][number] => ({
    label,
    colour,
    style: rows.length < 3 ? "dots" : name === "msd" ? "dashed" : "line",
    points: rows.map((row) => ({ x: row.time, y: row[name] })),
  });
  const spreads = [
    curve("msdNoDrift", "without drift", 1),
    curve("msdCage", "cage-relative", 2),
    curve("msd", "with drift", 0),
  ];
  const decay = [curve("scattering", `k = ${wavenumber}`, 4)];
  return [
    {
      name: "msd",
      title: "Mean squared displacement",
      x,
      y: { label: `MSD (${unit}²)`, log: true },
      curves: spreads,
    },
    {
      name: "scattering",
      title: "Self-scattering",
      x,
      y: { label: `Fs at k = ${wavenumber}`, span: [0, 1] },
      curves: decay,
    },
  ];
}
