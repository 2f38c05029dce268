// What the runs and the studies that the window keeps have in common, and the bin that takes both.
import { z } from "zod";

const LONGEST_TITLE = 200;

export const titleSchema = z
  .string()
  .trim()
  .refine((text) => [...text].length <= LONGEST_TITLE, { error: `A name has at most ${LONGEST_TITLE} characters.` });

export interface Named {
  /** The folder's name. */
  name: string;
  /** The name that the user gave it. */
  title?: string;
}

/** The folders of the home that hold them. */
export const SHELVES = ["runs", "studies"] as const;
export type ShelfName = (typeof SHELVES)[number];

export interface BinEntry extends Named {
  /** Its path within the bin. */
  id: string;
  shelf: ShelfName;
  /** Milliseconds since 1970. */
  deletedAt: number;
}

export interface BinList {
  folder: string;
  /** The latest first. */
  entries: BinEntry[];
}
