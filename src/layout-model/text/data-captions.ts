/** The captions of the nodes that show data: values, lists, records and ranges. */
import { isBlock, textOf, type Block } from '../../syntax/data.ts';
import type { PropertyNode, Range } from '../shown/members.ts';
import { abbreviateValue } from './abbreviate.ts';
import { graphemesOf } from './font-metrics.ts';

const MAX_EXCERPT_LENGTH = 28;
/** Only so many of a record's first entries are searched for its name. */
const MAX_SEARCHED = 40;
/** Keys whose value names its record, best first. */
const NAME_KEYS = [/^(name|title|label)$/i, /(name|title|label|caption|subject|summary|text)$/i];

/** A list or record shows its size or, `withPreview`, a value that tells it from its siblings. */
export function propertyCaptionOf({ value, isDefault }: PropertyNode, withPreview: boolean): string {
  if (isDefault && typeof value === 'number') return abbreviateValue(value);
  if (!isBlock(value) || value.entries.length === 0) return textOf(value);
  const inside = (withPreview ? previewOf(value) : undefined) ?? value.entries.length;
  return value.kind === 'list' ? `[ ${inside} ]` : `{ ${inside} }`;
}

/** Items are counted from 1. Keys are given as in a dictionary's running head. */
export function rangeCaptionOf({ start, values }: Range): string {
  const [first, last] = [values[0].step, values[values.length - 1].step];
  const areKeys = typeof first === 'string' && typeof last === 'string';
  const ends = areKeys
    ? [first, last].map(excerptOf)
    : [start + 1, start + values.length].map((count) => count.toLocaleString('en'));
  return values.length === 1 ? ends[0] : ends.join(areKeys ? ' … ' : '–');
}

/** A list gives its first values. A record gives its name, or else its first value, or else its first keys. */
function previewOf({ kind, entries }: Block): string | undefined {
  const first = entries.slice(0, MAX_SEARCHED);
  const scalars = first.filter(
    ({ value }) => value !== null && !isBlock(value) && textOf(value).trim() !== '',
  );
  if (kind === 'list') return excerptOf(scalars.map(({ value }) => textOf(value)).join(', ')) || undefined;
  const texts = scalars.filter(({ value }) => typeof value === 'string');
  const named = NAME_KEYS.flatMap((pattern) => texts.filter(({ key }) => pattern.test(key ?? ''))).at(0);
  if (named) return excerptOf(textOf(named.value));
  const entry = texts.at(0) ?? scalars.at(0);
  return excerptOf(entry ? `${entry.key}: ${textOf(entry.value)}` : first.map(({ key }) => key).join(', '));
}

function excerptOf(text: string): string {
  const start = text.trim().slice(0, 4 * MAX_EXCERPT_LENGTH);
  const characters = graphemesOf(start.replace(/\s+/g, ' '));
  const isCut = characters.length > MAX_EXCERPT_LENGTH;
  return characters.slice(0, MAX_EXCERPT_LENGTH).join('') + (isCut ? '…' : '');
}
