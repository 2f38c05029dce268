// Damages the fixtures at random and reads them. Each reading must end in finite numbers or an InputError.
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createWriter, InputError, openTrajectory } from "../../src/index.js";
import { seededRandom } from "./statistics.js";

const FIXTURES = fileURLToPath(new URL("../fixtures", import.meta.url));
const SAMPLES = ["awkward", "handback", "misread"].flatMap((folder) =>
  readdirSync(join(FIXTURES, folder))
    .sort()
    .map((name) => join(FIXTURES, folder, name))
    .filter((path) => statSync(path).isFile() && !path.endsWith(".json"))
    .map((path) => readFileSync(path)),
);
const WORDS = [
  ...[
    "",
    "\n",
    "\n\n",
    "\r",
    " ",
    ",",
    ";",
    '"',
    "-",
    "#",
    ":",
    "=",
    "0",
    "nan",
    "e999",
    "e-999",
    "4000000",
    "\xff\xff\xff\x7f",
  ],
  ...["\neof\n", "\nAtoms\n", "\nITEM: ATOMS\n", "frame", "type", "__proto__", "constructor", "\n# t=1\n", "\0\0\0\0"],
  ...["9".repeat(400), " ".repeat(20000), "[(=".repeat(5000), "x,".repeat(9000), "1 ".repeat(9000), "a".repeat(30000)],
];
const OPTIONS = [
  {},
  { radius: 0.4, box: { lx: 300, ly: 200 } },
  { radius: 0.4, box: { lx: 300, ly: 200 } },
  { radius: 0.4, open: true },
  { radius: [0.3, 0.4] },
  { radius: 0.4, open: true, columns: ["id", "x", "y"] },
];

/** Case number `seed`: the damaged bytes, and what to read them with. */
export function fuzzCase(seed: number) {
  const random = seededRandom(seed);
  const pick = <T>(list: T[]) => list[Math.floor(random() * list.length)];
  let bytes = Buffer.from(pick(SAMPLES));
  for (let edits = 1 + Math.floor(3 * random()); edits > 0; edits--) {
    // Headings are short, and where most can go wrong.
    const at = Math.floor(random() ** pick([1, 4]) * bytes.length);
    const [head, word] = [bytes.subarray(0, at), Buffer.from(pick(WORDS), "latin1")];
    bytes = pick([
      () => head,
      () => Buffer.concat([head, word, bytes.subarray(at + pick([0, 1, word.length, 40]))]),
      () => Buffer.concat([head, word.subarray(0, 4), bytes.subarray(at + Math.min(4, word.length))]),
      () => Buffer.concat([head, Buffer.of(bytes[at] ^ (1 << (8 * random()))), bytes.subarray(at + 1)]),
      () => Buffer.concat([head, pick(SAMPLES).subarray(at, at + 200), bytes.subarray(at)]),
    ])();
  }
  return { bytes, options: pick(OPTIONS), extension: pick(["gsd", "xyz", "dump", "csv"]) };
}

/** What is read is also written, and must then open again. Any other outcome is thrown. */
export function tryCase(seed: number, folder: string): "read" | "refused" {
  const { bytes, options, extension } = fuzzCase(seed);
  const [input, output] = [join(folder, "damaged"), join(folder, `copy.${extension}`)];
  writeFileSync(input, bytes);
  const closers: { close(): void }[] = [];
  const sizes: number[] = [];
  try {
    const [trajectory, writer] = [openTrajectory(input, options), createWriter(output)];
    closers.push(trajectory, writer);
    for (let index = 0; index < Math.min(trajectory.frames, 4); index++) {
      const frame = trajectory.read(index);
      const { positions, radii, box } = frame.configuration;
      if (
        ![...positions, ...radii, ...Object.values(box), ...(frame.origin ?? []), ...(frame.ids ?? [])].every(
          Number.isFinite,
        )
      )
        throw new Error(`Frame ${index} has a number that isn't finite.`);
      writer.write(frame);
      sizes.push(radii.length);
    }
  } catch (error) {
    if (error instanceof InputError) return "refused";
    throw error;
  } finally {
    for (const open of closers) open.close();
  }
  const copy = openTrajectory(output, { open: options.open });
  const n = copy.frames === sizes.length && copy.read(-1).configuration.radii.length;
  copy.close();
  if (n !== sizes.at(-1)) throw new Error(`The copy has other disks than the ${sizes} that were read.`);
  return "read";
}
