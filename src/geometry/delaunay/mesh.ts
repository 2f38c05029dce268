// A Delaunay triangulation of the torus, which grows a vertex at a time by Lawson's flips. Each half-edge carries its
// own vector, so there are no images: an edge may wind around the box, and may end where it began.
import { incircle, orient2d } from "robust-predicates";
import { scrambled } from "../kd-tree.js";
import type { UnitCell } from "../unit-cell.js";

/** Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, counterclockwise. */
export const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previous = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);

export const INSERTED = -1;

/** All coordinates are whole numbers, so that sums of vectors are exact. */
export class Mesh {
  /** The vertex at which each half-edge begins. */
  readonly origins: Int32Array;
  /** x, y pairs. */
  readonly vectors: Float64Array;
  /** The half-edge that runs the other way. */
  readonly twins: Int32Array;
  #size = 6;
  #steps = 0;
  /** The walk's half-edge, and the newest point as seen from its origin. */
  #edge = 0;
  #x = 0;
  #y = 0;
  #meetsImage = true;
  readonly #suspects: number[] = [];

  /** Begins with one vertex, whose two triangles fill the cell. */
  constructor(room: number, { ax, ay, bx, by }: UnitCell, first: number) {
    this.origins = new Int32Array(6 * room).fill(first, 0, 6);
    this.vectors = new Float64Array(12 * room);
    this.twins = new Int32Array(6 * room);
    this.vectors.set([ax, ay, bx - ax, by - ay, -bx, -by, -ax, -ay, ax - bx, ay - by, bx, by]);
    this.twins.set([3, 4, 5, 0, 1, 2]);
    this.#suspects.push(0, 1, 2);
    this.#mend();
  }

  /** Adds a vertex at (dx, dy) from the point of the last call. If one is there already, it returns that one instead. */
  insert(vertex: number, dx: number, dy: number): number {
    this.#x += dx;
    this.#y += dy;
    this.#walk();
    let flat = -1;
    for (let side = 0; side < 3; side++) {
      const edge = this.#edge;
      if (this.#x === 0 && this.#y === 0) return this.origins[edge];
      if (this.#rightOfEdge() === 0) flat = edge;
      this.#advance();
    }
    // A point on a side makes a triangle without area there, which must go whatever the circle's test says.
    while (flat >= 0 && this.#edge !== flat) this.#advance();
    this.#meetsImage = false;
    this.#split(vertex);
    if (flat >= 0) this.#flip(flat);
    this.#mend();
    return INSERTED;
  }

  /** Positive if the point lies to the right of the walk's half-edge, and 0 on its line. */
  #rightOfEdge(): number {
    return orient2d(this.vectors[2 * this.#edge], this.vectors[2 * this.#edge + 1], this.#x, this.#y, 0, 0);
  }

  /** On to the triangle's next side. */
  #advance(): void {
    this.#x -= this.vectors[2 * this.#edge];
    this.#y -= this.vectors[2 * this.#edge + 1];
    this.#edge = next(this.#edge);
  }

  /** Crosses sides that face the point until none does. Trying them in a random order rules out a cycle. */
  #walk(): void {
    const { twins } = this;
    for (let passed = 0; passed < 3; ) {
      const edge = this.#edge;
      if (this.#rightOfEdge() > 0) {
        this.#advance();
        this.#edge = twins[edge];
        this.#advance();
        this.#steps = (this.#steps + 1) & 0xffffff;
        if (scrambled(this.#steps) >>> 31) this.#advance();
        passed = 0;
      } else {
        this.#advance();
        passed++;
      }
    }
  }

  #set(edge: number, origin: number, x: number, y: number): void {
    this.origins[edge] = origin;
    this.vectors[2 * edge] = x;
    this.vectors[2 * edge + 1] = y;
  }

  #link(edge: number, twin: number): void {
    this.twins[edge] = twin;
    this.twins[twin] = edge;
  }

  /** Moves a half-edge to another slot. Its twin, which may move next, learns of it. */
  #move(from: number, to: number): void {
    this.#set(to, this.origins[from], this.vectors[2 * from], this.vectors[2 * from + 1]);
    this.#link(to, this.twins[from]);
  }

  /** Joins the point to the corners a, b and c of the walk's triangle. */
  #split(vertex: number): void {
    const { origins, vectors } = this;
    const ab = this.#edge;
    const bc = this.#size;
    const ca = bc + 3;
    this.#size += 6;
    this.#move(next(ab), bc);
    this.#move(previous(ab), ca);
    const x = this.#x;
    const y = this.#y;
    this.#join(ab, origins[bc], vertex, x, y);
    this.#join(bc, origins[ca], vertex, x - vectors[2 * ab], y - vectors[2 * ab + 1]);
    this.#join(ca, origins[ab], vertex, x + vectors[2 * ca], y + vectors[2 * ca + 1]);
    this.#link(next(ab), bc + 2);
    this.#link(bc + 1, ca + 2);
    this.#link(ca + 1, previous(ab));
    this.#suspects.push(ab, bc, ca);
  }

  /** Completes the triangle on `base`, which ends at the vertex `end`, by an apex at (x, y) from its origin. */
  #join(base: number, end: number, apex: number, x: number, y: number): void {
    this.#set(next(base), end, x - this.vectors[2 * base], y - this.vectors[2 * base + 1]);
    this.#set(previous(base), apex, -x, -y);
  }

  /** The triangles abc and bad become dbc and cad. */
  #flip(ab: number): void {
    const { origins, vectors } = this;
    const ba = this.twins[ab];
    const ca = previous(ab);
    const db = previous(ba);
    // The walk keeps to bc or ad, which stay in their slots.
    while (this.#edge === ab || this.#edge === ca || this.#edge === ba || this.#edge === db) this.#advance();
    const x = vectors[2 * ca] + vectors[2 * next(ba)];
    const y = vectors[2 * ca + 1] + vectors[2 * next(ba) + 1];
    this.#move(db, ab);
    this.#move(ca, ba);
    this.#set(ca, origins[ca], x, y);
    this.#set(db, origins[db], -x, -y);
    this.#link(ca, db);
    this.#suspects.push(ab, next(ba));
    // The two sides that end at the new vertex are sound, as in the plane, until it meets an image of itself.
    this.#meetsImage ||= origins[db] === origins[ca];
    if (this.#meetsImage) this.#suspects.push(next(ab), ba);
  }

  /** A tie is left as it is, so each flip is a true gain, and they come to an end. */
  #mend(): void {
    const { vectors, twins } = this;
    for (let ab = this.#suspects.pop(); ab !== undefined; ab = this.#suspects.pop()) {
      const ad = 2 * next(twins[ab]);
      const db = 2 * previous(twins[ab]);
      const bc = 2 * next(ab);
      const bx = vectors[db];
      const by = vectors[db + 1];
      if (incircle(-vectors[ad], -vectors[ad + 1], bx, by, bx + vectors[bc], by + vectors[bc + 1], 0, 0) > 0)
        this.#flip(ab);
    }
  }
}
