/** Dotted names such as `position.x`, which reach into records. A key spelled exactly so wins over a path. */
import { isBlock, lookUp, EMPTY_ARRAY, withProperty, type Data, type Entry } from '../syntax/data.ts';

/** The part before the first dot. Only names with the same first segment can reach the same value. */
export function firstSegment(name: string): string {
  const dot = name.indexOf('.');
  return dot < 0 ? name : name.slice(0, dot);
}

/** The name itself, and then each shorter one that ends at a dot. */
export function prefixesOf(name: string): string[] {
  const prefixes = [name];
  for (let dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
    prefixes.push(name.slice(0, dot));
  }
  return prefixes;
}

export function entriesOf(data: Data | undefined): readonly Entry[] {
  return isBlock(data) ? data.entries : EMPTY_ARRAY;
}

/** The longest prefix of `name` that holds a record or list. */
function recordKey(entries: readonly Entry[], name: string): string | undefined {
  return prefixesOf(name).find((prefix) => isBlock(lookUp(entries, prefix)));
}

export function lookUpPath(entries: readonly Entry[], name: string): Data | undefined {
  for (let rest = name, within = entries; ;) {
    const exact = lookUp(within, rest);
    const key = exact === undefined && rest.includes('.') ? recordKey(within, rest) : undefined;
    if (key === undefined) return exact;
    within = entriesOf(lookUp(within, key));
    rest = rest.slice(key.length + 1);
  }
}

/** Sets what `lookUpPath` finds, making records as needed. `undefined` removes it, and the records it empties. */
export function withPath(entries: readonly Entry[], name: string, value: Data | undefined): readonly Entry[] {
  const ancestors: [entries: readonly Entry[], key: string][] = [];
  let rest = name;
  let within = entries;
  while (lookUp(within, rest) === undefined && rest.indexOf('.') > 0) {
    const key = recordKey(within, rest) ?? firstSegment(rest);
    const inner = lookUp(within, key);
    // A scalar is in the way, so the rest becomes an exact key and nothing is lost.
    if (inner !== undefined && !isBlock(inner)) break;
    ancestors.push([within, key]);
    within = entriesOf(inner);
    rest = rest.slice(key.length + 1);
  }
  let changed = withProperty(within, rest, value);
  if (changed === within) return entries;
  for (const [outer, key] of ancestors.reverse()) {
    const old = lookUp(outer, key);
    const kind = isBlock(old) ? old.kind : 'record';
    changed = withProperty(outer, key, changed.length > 0 ? { kind, entries: changed } : undefined);
  }
  return changed;
}
