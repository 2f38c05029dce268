// The stage's selected disk and its trails, in a movie. A trail is drawn anew from the movie's own frames.
import type { SystemInfo } from "../../protocol/lane.js";
import { placeInPicture } from "../../protocol/picture.js";
import { idOf, indexOf, removedBy } from "../../runs/changes.js";
import type { Highlights } from "../picture/compose.js";
import type { Still } from "../picture/source.js";

type Path = (readonly [number, number])[];

export class MarkedDisks {
  #run?: string;
  #paths: Path[] = [];

  /** The highlights number the disks as `system` does. */
  constructor(
    private readonly system: SystemInfo,
    private readonly highlights: Highlights,
  ) {}

  /** The same disks at another time, when more or fewer may have been removed. */
  in({ history }: SystemInfo): Highlights {
    const [then, now] = [removedBy(history?.changes), removedBy(this.system.history?.changes)];
    const { selected, trails = [] } = this.highlights;
    return {
      selected: selected === undefined ? undefined : indexOf(idOf(selected, now), then),
      trails: trails.flatMap((trail) => {
        const disk = indexOf(idOf(trail.disk, now), then);
        return disk === undefined ? [] : [{ ...trail, disk }];
      }),
    };
  }

  /** With the trails up to this frame. They begin again at each change, from which displacements may count anew. */
  through({ system, picture }: Still): Highlights {
    const { selected, trails = [] } = this.in(system);
    if (system.run !== this.#run) [this.#run, this.#paths] = [system.run, trails.map(() => [])];
    trails.forEach(({ disk }, k) => {
      const [place, { moves }] = [placeInPicture(picture, disk), picture];
      if (moves && place !== undefined) this.#paths[k].push([moves[2 * place], moves[2 * place + 1]]);
    });
    return { selected, trails: trails.map((trail, k) => ({ ...trail, path: this.#paths[k] })) };
  }
}
