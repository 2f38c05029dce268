// Whether clustered, collinear or coincident centres cost much more than evenly spread ones.
import { describeConfiguration } from "../src/analysis/describe.js";
import { type Configuration, InputError } from "../src/index.js";
import { evenlySpread, POINT_SETS } from "./point-sets.js";
import { interleaved, printHeader, printRow, ratioRange, type Section } from "./section.js";

function attempt(configuration: Configuration): { milliseconds: number; refused: boolean } {
  const began = performance.now();
  let refused = false;
  try {
    describeConfiguration(configuration);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refused = true;
  }
  return { milliseconds: performance.now() - began, refused };
}

export const degenerate: Section = (quick) => {
  const [sizes, rounds] = quick ? [[1000], 1] : [[5000, 100_000], 5];
  console.log(`## Degenerate point sets

The time that \`describeConfiguration\` takes to answer or to refuse, over that for as many evenly spread disks:
the median and the range of ${rounds} interleaved rounds.
`);
  printHeader("centres", ...sizes.map((n) => `N = ${n}`));
  for (const [name, make] of Object.entries(POINT_SETS)) {
    const cells = sizes.map((n) => {
      const [odd, even] = interleaved(
        rounds,
        [make(n), evenlySpread(n)].map((configuration) => () => attempt(configuration)),
      );
      const ratios = odd.map(({ milliseconds }, round) => milliseconds / even[round].milliseconds);
      return `${ratioRange(ratios)}${odd[0].refused ? ", refused" : ""}`;
    });
    printRow(name, ...cells);
  }
};
