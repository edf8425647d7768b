/** Returns a cache's value for a key, computing and keeping it if there is none. A cache that is full is emptied first. */
export function cached<Key, Value, Computed extends Value | undefined>(
  cache: Map<Key, Value>,
  key: Key,
  compute: () => Computed,
  capacity = Infinity,
): Value | Computed {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const value = compute();
  if (cache.size >= capacity) cache.clear();
  if (value !== undefined) cache.set(key, value);
  return value;
}
