/** Warnings about stored values of the wrong kind, which are kept but ignored. */
import { isRecord, lookUp, type Data, type Entry } from '../../syntax/data.ts';
import type { Entity } from '../../world/records.ts';
import { builtInProperty, expectation, fits } from '../built-in.ts';
import { describeValue, quote } from '../words.ts';

export function misfitsIn(kind: Entity['kind'], entries: readonly Entry[], prefix = ''): string[] {
  return entries.flatMap(({ key, value }) => {
    const property = key === null ? undefined : builtInProperty(kind, prefix + key);
    if (!property || fits(property, value)) return [];
    if (property.parts && isRecord(value)) return misfitsIn(kind, value.entries, `${property.name}.`);
    return [warning(property.name, expectation(property), value)];
  });
}

export function misfitsInProtometa(protometa: Data | undefined): string[] {
  if (protometa === undefined) return [];
  if (!isRecord(protometa)) return [warning('protometa', 'a record', protometa)];
  return (['node', 'link'] as const).flatMap((kind) => {
    const defaults = lookUp(protometa.entries, kind);
    if (defaults === undefined) return [];
    if (!isRecord(defaults)) return [warning(`protometa.${kind}`, 'a record', defaults)];
    return misfitsIn(kind, defaults.entries).map((message) => `In the protometa for ${kind}s, ${message}`);
  });
}

function warning(name: string, expected: string, value: Data): string {
  return `${quote(name)} needs ${expected}, not ${describeValue(value)}, and is passed over.`;
}
