export function sameItems<Item>(
  a: readonly Item[],
  b: readonly Item[],
  isSame: (a: Item, b: Item) => boolean = Object.is,
): boolean {
  return a === b || (a.length === b.length && a.every((item, index) => isSame(item, b[index])));
}

/** Counts the items that two arrays share at their start, and then, of the rest, at their end. */
export function countCommonEnds<Item>(a: readonly Item[], b: readonly Item[]): [head: number, tail: number] {
  let left = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  for (; left > 0 && a[head] === b[head]; left--) head++;
  for (; left > 0 && a.at(-1 - tail) === b.at(-1 - tail); left--) tail++;
  return [head, tail];
}
