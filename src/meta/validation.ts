/** Warnings about stored values of the wrong kind, which are kept but ignored. */
import { isRecordBlock, lookUp, type Data, type Entry } from '../syntax/data.ts';
import type { Entity } from '../world/records.ts';
import { builtInProperty, describeExpected, isValid } from './built-in.ts';
import { describeValue, quote } from './messages.ts';

export function validateProperties(kind: Entity['kind'], entries: readonly Entry[], prefix = ''): string[] {
  return entries.flatMap(({ key, value }) => {
    const property = key === null ? undefined : builtInProperty(kind, prefix + key);
    if (!property || isValid(property, value)) return [];
    if (property.fields && isRecordBlock(value))
      return validateProperties(kind, value.entries, `${property.name}.`);
    return [warning(property.name, describeExpected(property), value)];
  });
}

export function validateProtometa(protometa: Data | undefined): string[] {
  if (protometa === undefined) return [];
  if (!isRecordBlock(protometa)) return [warning('protometa', 'a record', protometa)];
  return (['node', 'link'] as const).flatMap((kind) => {
    const defaults = lookUp(protometa.entries, kind);
    if (defaults === undefined) return [];
    if (!isRecordBlock(defaults)) return [warning(`protometa.${kind}`, 'a record', defaults)];
    return validateProperties(kind, defaults.entries).map(
      (message) => `In the protometa for ${kind}s, ${message}`,
    );
  });
}

function warning(name: string, expected: string, value: Data): string {
  return `${quote(name)} needs ${expected}, not ${describeValue(value)}, and is passed over.`;
}
