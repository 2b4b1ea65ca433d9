/** Small statistics over a sample. */

/** From 0 to 1, and 0 of nothing. */
export function shareOf<Item>(items: readonly Item[], test: RegExp | ((item: Item) => unknown)): number {
  const passes = test instanceof RegExp ? (item: Item) => test.test(String(item)) : test;
  return items.filter(passes).length / Math.max(1, items.length);
}

/** The largest group first, and of equal ones the earliest. */
export function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()].sort((one, other) => other.length - one.length);
}

/** Each value once, the commonest first. */
export function commonestFirst(values: readonly string[]): string[] {
  return groupsOf(values, (value) => value).map(([value]) => value);
}
