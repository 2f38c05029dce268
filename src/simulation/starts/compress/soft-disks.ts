import { type Configuration, packingFraction, radiusRange } from "../../../geometry/configuration.js";
import { forEachPair } from "../../../geometry/pairs.js";

/** The reach of the Verlet list beyond contact, in mean radii. */
const SKIN = 0.7;

/** Disks of unit mass that repel with a force equal to their overlap. They move `positions` in place. */
export class SoftDisks {
  readonly positions: Float64Array;
  readonly velocities: Float64Array;
  readonly forces: Float64Array;
  /** As of the latest `push`: the packing fraction of the largest hard disks that fit, up to the soft disks' own. */
  fit = 0;

  readonly #given: Configuration;
  readonly #givenFraction: number;
  readonly #largest: number;
  readonly #listedAt: Float64Array;
  #scale = 1;
  #count = 0;
  /** For each listed pair: where its two disks' coordinates are. */
  #ends = new Int32Array(0);
  /** For each listed pair: the shift to the second disk's image, and the distance at contact. */
  #geometry = new Float64Array(0);

  constructor(given: Configuration) {
    this.#given = given;
    this.#givenFraction = packingFraction(given);
    this.#largest = radiusRange(given.radii).largest;
    this.positions = given.positions;
    this.velocities = new Float64Array(given.positions.length);
    this.forces = new Float64Array(given.positions.length);
    this.#listedAt = new Float64Array(given.positions.length);
  }

  /** Scales every radius to give this packing fraction, and brings the disks to rest. */
  resize(fraction: number): void {
    this.#scale = Math.sqrt(fraction / this.#givenFraction);
    this.velocities.fill(0);
    this.#list();
    this.#push();
  }

  /** Moves the disks at their velocities for a time, and finds the forces there. */
  drift(time: number): void {
    const { positions, velocities } = this;
    const listedAt = this.#listedAt;
    let farthest2 = 0;
    for (let k = 0; k < positions.length; k += 2) {
      positions[k] += time * velocities[k];
      positions[k + 1] += time * velocities[k + 1];
      const dx = positions[k] - listedAt[k];
      const dy = positions[k + 1] - listedAt[k + 1];
      if (dx * dx + dy * dy > farthest2) farthest2 = dx * dx + dy * dy;
    }
    if (4 * farthest2 > SKIN * SKIN) this.#list();
    this.#push();
  }

  #push(): void {
    const { positions, forces } = this;
    const ends = this.#ends;
    const geometry = this.#geometry;
    let closest = 1;
    forces.fill(0);
    for (let pair = 0, count = this.#count; pair < count; pair++) {
      const a = ends[2 * pair];
      const b = ends[2 * pair + 1];
      const dx = positions[b] - positions[a] + geometry[3 * pair];
      const dy = positions[b + 1] - positions[a + 1] + geometry[3 * pair + 1];
      const contact = geometry[3 * pair + 2];
      const distance2 = dx * dx + dy * dy;
      if (distance2 >= contact * contact) continue;
      const distance = Math.sqrt(distance2);
      if (distance < closest * contact) closest = distance / contact;
      const strength = distance > 0 ? contact / distance - 1 : 0;
      forces[a] -= strength * dx;
      forces[a + 1] -= strength * dy;
      forces[b] += strength * dx;
      forces[b + 1] += strength * dy;
    }
    const scale = this.#scale * closest;
    this.fit = this.#givenFraction * scale * scale;
  }

  #list(): void {
    const { positions, radii, box } = this.#given;
    const { lx, ly, tilt } = box;
    const scale = this.#scale;
    this.#listedAt.set(positions);
    this.#count = 0;
    forEachPair(this.#given, 2 * scale * this.#largest + SKIN, (i, j, dx, dy) => {
      const contact = scale * (radii[i] + radii[j]);
      if (dx * dx + dy * dy >= (contact + SKIN) * (contact + SKIN)) return;
      if (2 * this.#count === this.#ends.length) this.#makeRoom();
      const pair = this.#count++;
      this.#ends[2 * pair] = 2 * i;
      this.#ends[2 * pair + 1] = 2 * j;
      const up = Math.round((dy - positions[2 * j + 1] + positions[2 * i + 1]) / ly);
      const across = Math.round((dx - positions[2 * j] + positions[2 * i] - up * tilt) / lx);
      this.#geometry[3 * pair] = across * lx + up * tilt;
      this.#geometry[3 * pair + 1] = up * ly;
      this.#geometry[3 * pair + 2] = contact;
    });
  }

  #makeRoom(): void {
    const pairs = this.#count + this.positions.length;
    const [ends, geometry] = [new Int32Array(2 * pairs), new Float64Array(3 * pairs)];
    ends.set(this.#ends);
    geometry.set(this.#geometry);
    [this.#ends, this.#geometry] = [ends, geometry];
  }
}
