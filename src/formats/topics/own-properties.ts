/** Keeps the user's data in a file apart from the properties that mean something to Thinker. */
import { builtInProperty } from '../../meta/built-in.ts';
import { listOf, type Data, type Entry } from '../../syntax/data.ts';
import { cached } from '../../util/cached.ts';
import type { Entity } from '../../world/records.ts';

const KEYWORDS: ReadonlySet<string> = new Set(['attributes', 'icons', 'protometa', 'value', 'like', 'of']);

/** The names of appearance properties, such as `side`, are not reserved: formulas read those as the user's data. */
export function isReservedKey(kind: Entity['kind'], key: string): boolean {
  return key.startsWith('_') || KEYWORDS.has(key) || !!builtInProperty(kind, key);
}

/** A name that is given several times holds a list. One that has a meaning goes under `attributes`. */
export function toOwnProperties(
  attributes: readonly (readonly [name: string, value: Data])[],
  hasMeaning: (key: string) => boolean,
): Entry[] {
  const valuesByName = new Map<string, Data[]>();
  for (const [name, value] of attributes) cached(valuesByName, name, (): Data[] => []).push(value);
  const free: Entry[] = [];
  const clashing: Entry[] = [];
  for (const [key, values] of valuesByName)
    (hasMeaning(key) ? clashing : free).push({ key, value: values.length > 1 ? listOf(values) : values[0] });
  if (clashing.length > 0) free.push({ key: 'attributes', value: { kind: 'record', entries: clashing } });
  return free;
}
