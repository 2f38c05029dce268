// The runs in the window's runs folder.

export interface RunEntry {
  /** The folder's name. */
  name: string;
  /** `open` is the explorer's own, and `busy` another process's. */
  state: "open" | "busy" | "crashed" | "saved";
  /** Milliseconds since 1970. */
  savedAt: number;
  /** Missing where settings.json can't be read. The checkpoint may still be good. */
  facts?: { n: number; packingFraction: number; method: string; seed: number; reached: number };
}

export interface RunList {
  folder: string;
  /** The latest first. */
  runs: RunEntry[];
}

/** The explorer's folder, if it has one yet, and why it is out of date, if it is. */
export interface SaveStatus {
  name?: string;
  error?: string;
}
