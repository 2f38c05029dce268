export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, k) => k);
}

/** Runs of neighbours whose lengths differ by one at most. */
export function splitEvenly<Item>(items: readonly Item[], most: number): Item[][] {
  const parts = Math.min(most, items.length);
  const edge = (k: number): number => Math.floor((k * items.length) / parts);
  return range(parts).map((k) => items.slice(edge(k), edge(k + 1)));
}

/** Puts the values in a random order. */
export function shuffle(values: Float64Array | Int32Array, random: () => number): void {
  for (let i = values.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [values[i], values[j]] = [values[j], values[i]];
  }
}

let collator: Intl.Collator | undefined;

/** Compares texts as people do: 9 comes before 10. Loading the rules takes too long to do at every start. */
export function naturalOrder(a: string, b: string): number {
  collator ??= new Intl.Collator("en", { numeric: true });
  return collator.compare(a, b);
}

/** "A, B and C", cut short if there are many. */
export function listed(items: readonly (string | number)[], most = 8): string {
  const shown = items.slice(0, most).map(String);
  if (items.length > most) shown.push(`${items.length - most} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join();
}
