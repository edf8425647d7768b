/** Formats names, lists and values for messages that users read. */
import { isBlock, textOf, type Data } from '../syntax/data.ts';

const MAX_QUOTE_LENGTH = 40;

export function quote(text: string): string {
  return `“${text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH).trimEnd()}…` : text}”`;
}

export function joinWords(words: readonly string[], conjunction: 'and' | 'or'): string {
  return words.length < 2
    ? words.join('')
    : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

export function describeValue(value: Data): string {
  if (isBlock(value)) return `a ${value.kind}`;
  return typeof value === 'string' ? `the text ${quote(value)}` : textOf(value);
}
