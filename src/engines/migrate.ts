// Up to checkpoint format 3, a state had the fields of both engines side by side. This only moves and renames them, so it
// serves both a state that the library saved and one that a checkpoint holds.

// biome-ignore lint/suspicious/noExplicitAny: what was stored is checked after its migration
export type Stored = Record<string, any>;

export function withImageFlags({ wraps, ...rest }: Stored): Stored {
  return { ...rest, imageFlags: wraps };
}

/** A state of today's shape is returned as it is. */
export function withEngineApart(saved: Stored): Stored {
  if (!saved?.stint) return saved;
  const { stint, anchors, areas, wait, picks, chains, ...common } = saved;
  // Without anchors, or without the chains' arrays, the engine was to begin afresh.
  const moves = anchors?.length === 0 ? undefined : { segment: stint, anchors, areas, wait, ...(picks && { picks }) };
  const engine =
    stint.method === "chains"
      ? { name: "chains", state: chains && withImageFlags(chains) }
      : { name: "local", state: moves };
  return { ...withImageFlags(common), engine };
}
