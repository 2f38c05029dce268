// What a file said of the disks that a run starts from, beyond their places and sizes. The run's frames hand it back.
import { z } from "zod";
import type { Snapshot } from "../formats/snapshot.js";
import { leastTilted } from "../geometry/box.js";
import { radiusRange } from "../geometry/configuration.js";
import { listed } from "../support/lists.js";
import { short } from "../support/numbers.js";
import { floats } from "../support/stored.js";

/** Of a run's frames: mean radii, or the unit of the file that it started from. */
export const UNITS = ["radii", "file"] as const;
export type Units = (typeof UNITS)[number];

export const provenanceSchema = z.object({
  units: z.enum(UNITS),
  /** The name of the file's unit. */
  unitName: z.string().optional(),
  /** The file's step, from which the run's sweeps count on. */
  step: z.string().regex(/^\d+$/).optional(),
  ids: floats.optional(),
  types: z
    .object({
      names: z.array(z.string()).readonly(),
      ofDisks: z.custom<Uint32Array>((value) => value instanceof Uint32Array),
      /** In the file's unit. */
      radii: z.array(z.number().nullable()).readonly().optional(),
    })
    .optional(),
  /** The box's corner over its sides, so that it follows a change of density. */
  corner: z.tuple([z.number(), z.number()]).optional(),
  /** The kernel takes the box with the least tilt. The file's leans by so many sides more. */
  leans: z.int(),
});
export type Provenance = z.output<typeof provenanceSchema>;

export function provenanceOf(frame: Snapshot, units: Units = "radii"): Provenance {
  const { configuration, step, ids, types, origin } = frame;
  const { box } = configuration;
  return {
    units,
    unitName: frame.units,
    step: step?.toString(),
    ids,
    types,
    corner: origin && [origin[0] / box.lx, origin[1] / box.ly],
    leans: Math.round((box.tilt - leastTilted(box).tilt) / box.lx),
  };
}

export function withoutDisk(provenance: Provenance, disk: number): Provenance {
  const { ids, types } = provenance;
  const stays = (_: number, i: number): boolean => i !== disk;
  return { ...provenance, ids: ids?.filter(stays), types: types && { ...types, ofDisks: types.ofDisks.filter(stays) } };
}

/** What a run's frames won't have as the file had it. */
export function handbackNotices(
  { configuration, columns = [], omitted = [] }: Snapshot & { omitted?: string[] },
  units: Units = "radii",
): string[] {
  const { mean } = radiusRange(configuration.radii);
  const lost = [...columns.map(({ name }) => name), ...omitted];
  return [
    ...(units === "radii" && Math.abs(mean - 1) > 1e-12
      ? [
          `The run measures lengths in mean radii, of ${short(mean, 7)} in the file's units. With --units file, its frames are in the file's.`,
        ]
      : []),
    ...(lost.length > 0 ? [`The run's frames don't hand on ${listed(lost, 20)}.`] : []),
  ];
}
