const MAX_CACHED_LENGTH = 64;

/** Returns a function that lends an array of any length. Every loan reuses the same objects, to avoid garbage. */
export function createPool<Item>(create: () => Item): (length: number) => readonly Item[] {
  const items: Item[] = [];
  const arrays: Item[][] = [];
  return (length) => {
    while (items.length < length) items.push(create());
    return length > MAX_CACHED_LENGTH ? items.slice(0, length) : (arrays[length] ??= items.slice(0, length));
  };
}
