import type { Snapshot, SnapshotWriter } from "../snapshot.js";
import { printed } from "../text/numbers.js";
import { createTextWriter } from "../text/writer.js";

function* frameLines({ configuration, trials, sweeps }: Snapshot, frame: number): Generator<string> {
  const { box, positions, radii } = configuration;
  if (frame === 0) yield "frame,id,x,y,radius,lx,ly,tilt,trials,sweeps,disks";
  const time = [trials ?? "", sweeps === undefined ? "" : printed(sweeps)];
  const shared = [...[box.lx, box.ly, box.tilt].map(printed), ...time, radii.length].join();
  for (let i = 0; i < radii.length; i++)
    yield `${frame},${i},${printed(positions[2 * i])},${printed(positions[2 * i + 1])},${printed(radii[i])},${shared}`;
}

/** One plain table. What belongs to a whole frame is repeated in each row, so that any program reads it as it is. */
export function createCsvWriter(path: string): SnapshotWriter {
  return createTextWriter(path, frameLines);
}
