// `analyze` over many frames: a row for each, printed as it comes.
import { once } from "node:events";
import { describeConfiguration } from "../analysis/describe.js";
import type { MeasuredFrame } from "../analysis/observables/frame.js";
import { measure, type ObservableName } from "../analysis/observables/index.js";
import type { Trajectory } from "../formats/trajectory.js";
import type { NumberedFrame } from "../formats/walk.js";
import { csvLines } from "../support/csv.js";
import { eachMeasuredFrame } from "./measured-frames.js";

/** Null stands for no value. */
function rowOf(
  { configuration, index, step, time, sweeps, physicalTime }: NumberedFrame,
  measured: MeasuredFrame,
): Record<string, number | bigint | boolean | null> {
  const { n, box, packingFraction, phi6, phi6Voronoi, defects, edge, minGap, overlaps } = describeConfiguration(
    configuration,
    measured,
  );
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
export async function printFrameTable(
  trajectory: Trajectory,
  frames: number[],
  names: readonly ObservableName[],
  json = false,
): Promise<void> {
  let started = false;
  await eachMeasuredFrame(trajectory, frames, names, (frame, measured) => {
    const row = { ...rowOf(frame, measured), ...measure(measured, names) };
    const opening = json
      ? `{"format":"${trajectory.format}","frames":${trajectory.frames},"rows":[`
      : csvLines([Object.keys(row)]);
    const lead = started ? (json ? "," : "") : opening;
    started = true;
    const text = json
      ? JSON.stringify(row, (_, value) => (typeof value === "bigint" ? Number(value) : value))
      : csvLines([Object.values(row)]);
    return print(lead + text);
  });
  if (json) await print("]}\n");
}
