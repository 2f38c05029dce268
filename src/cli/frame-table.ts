// `analyze` over many frames: a row for each, printed as it comes.
import { once } from "node:events";
import { describeConfiguration } from "../analysis/describe.js";
import type { Frame } from "../formats/complete.js";
import type { Trajectory } from "../formats/trajectory.js";
import { eachFrame } from "./each-frame.js";

/** Null stands for no value. */
function rowOf({
  configuration,
  index,
  step,
  time,
  sweeps,
  physicalTime,
}: Frame & { index: number }): Record<string, number | bigint | boolean | null> {
  const { n, box, packingFraction, phi6, phi6Voronoi, defects, edge, minGap, overlaps } =
    describeConfiguration(configuration);
  const clock = { step: step ?? null, time: time ?? null, sweeps: sweeps ?? null, physicalTime: physicalTime ?? true };
  return {
    frame: index,
    ...clock,
    n,
    ...box,
    packingFraction,
    phi6,
    phi6Voronoi,
    defects,
    ...(configuration.open && { edge: edge ?? null }),
    minGap,
    overlaps,
  };
}

async function print(text: string): Promise<undefined> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

/** As CSV, or as one JSON object with `rows`. */
export async function printFrameTable(trajectory: Trajectory, frames: number[], json = false): Promise<void> {
  let started = false;
  await eachFrame(trajectory, frames, (frame) => {
    const row = rowOf(frame);
    const opening = json
      ? `{"format":"${trajectory.format}","frames":${trajectory.frames},"rows":[`
      : `${Object.keys(row).join()}\n`;
    const lead = started ? (json ? "," : "") : opening;
    started = true;
    const text = json
      ? JSON.stringify(row, (_, value) => (typeof value === "bigint" ? Number(value) : value))
      : `${Object.values(row).join()}\n`;
    return print(lead + text);
  });
  if (json) await print("]}\n");
}
