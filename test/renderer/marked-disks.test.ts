import { expect, test } from "vitest";
import { MarkedDisks } from "../../src/renderer/export/marked-disks.js";

const systemOf = (run: string, ...removed: number[]) => ({
  run,
  history: { changes: removed.map((remove) => ({ remove })) },
});

test("a movie marks the stage's disks before and after a removal, and draws their trails from its own frames", () => {
  const [before, after] = [systemOf("before"), systemOf("after", 0)];
  const marked = new MarkedDisks(after, { selected: 0, trails: [{ disk: 1, colour: 3, path: [[9, 9]] }] });
  const through = (system, ...moves: number[]) =>
    marked.through({ system, picture: { positions: new Uint32Array(moves.length), moves: Float32Array.from(moves) } });
  through(before, 0, 0, 0, 0, 1, 2);
  const { selected, trails } = through(before, 0, 0, 0, 0, 3, 4);
  expect([selected, trails[0].disk, trails[0].path.flat()]).toEqual([1, 2, [1, 2, 3, 4]]);
  expect(through(after, 0, 0, 5, 6)).toEqual({ selected: 0, trails: [{ disk: 1, colour: 3, path: [[5, 6]] }] });
});
