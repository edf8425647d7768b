import { copySlice, DASH, QUOTE, skipQuoted, skipSpaces, skipSpacesBack } from './characters.ts';
import { isBlock, EMPTY_ARRAY, parseJsonNumber, textOf, type Data } from './data.ts';

const KEYWORDS: ReadonlyMap<string, Data> = new Map<string, Data>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['[]', { kind: 'list', entries: EMPTY_ARRAY }],
  ['{}', { kind: 'record', entries: EMPTY_ARRAY }],
]);
const MAX_KEYWORD_LENGTH = 5;

/** What needs a JSON escape: control characters other than the tab, and lone surrogates, which UTF-8 cannot hold. */
const UNWRITABLE = /[^\P{Cc}\t]|\p{Cs}/u;
/** A far quicker test, which most texts fail. */
const BEYOND_ASCII = /[^ -~]/;

/** Parses a value as it is written after `key: `. */
export function parseScalar(text: string): Data {
  return parseScalarAt(text, 0, skipSpacesBack(text, 0, text.length));
}

/** Returns a value as it is written after `key: `. A block with entries becomes the placeholder `[…]` or `{…}`. */
export function writeScalar(data: Data): string {
  if (typeof data !== 'string') return textOf(data);
  return canBeUnquoted(data) && parseNonString(data) === undefined ? data : JSON.stringify(data);
}

/** Whether a value is written on one line, which includes the empty list and the empty record. */
export function isScalar(data: Data): boolean {
  return !isBlock(data) || data.entries.length === 0;
}

export function parseScalarAt(text: string, from: number, end: number): Data {
  const spelling = copySlice(text, skipSpaces(text, from, end), end);
  if (isQuoted(spelling)) return JSON.parse(spelling) as string;
  const value = parseNonString(spelling);
  return value === undefined ? spelling : value;
}

/** Parses a key or a reference's name, which is a string even if it looks like a number or a keyword. */
export function parseNameAt(text: string, from: number, to: number): string {
  const start = skipSpaces(text, from, to);
  const spelling = copySlice(text, start, skipSpacesBack(text, start, to));
  return isQuoted(spelling) ? (JSON.parse(spelling) as string) : spelling;
}

/** Whether `parseNameAt` would read the text back unchanged if it were written without quotes. */
export function canBeUnquoted(text: string): boolean {
  return (
    text.trim().length === text.length &&
    (!BEYOND_ASCII.test(text) || !UNWRITABLE.test(text)) &&
    !isQuoted(text)
  );
}

function isQuoted(text: string): boolean {
  return text !== '' && text.charCodeAt(0) === QUOTE && skipQuoted(text, 0, text.length) === text.length;
}

function parseNonString(spelling: string): Data | undefined {
  if (spelling === '') return undefined;
  const first = spelling.charCodeAt(0);
  if (first === DASH || (first >= 0x30 && first <= 0x39)) return parseJsonNumber(spelling);
  return spelling.length <= MAX_KEYWORD_LENGTH ? KEYWORDS.get(spelling) : undefined;
}
