/** `Data` is the lossless tree that QTD, JSON and CSON share: it keeps key order, number spellings and comments. */
import { sameItems } from '../util/arrays.ts';

/** A number that JavaScript would spell differently, such as `1.10`. Other numbers are plain `number`s. */
export interface Numeral {
  readonly kind: 'numeral';
  readonly spelling: string;
}

export type Scalar = string | number | boolean | null | Numeral;

/** Comment lines, each with its `#` and without its indentation. */
export type Comments = readonly string[];

/** A property, or a list item if its key is null. */
export interface Entry {
  readonly key: string | null;
  readonly value: Data;
  readonly comments?: Comments;
}

export interface Block {
  readonly kind: 'record' | 'list';
  readonly entries: readonly Entry[];
}

export type Data = Scalar | Block;

/** Ordinary JavaScript values, as `JSON.parse` returns them. */
export type Plain = string | number | boolean | null | Plain[] | { [key: string]: Plain };

/** Shared by all nodes and links without properties or links, which saves much memory in a large world. */
export const EMPTY_ARRAY: readonly never[] = [];

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

export function isBlock(data: Data | undefined): data is Block {
  return typeof data === 'object' && data !== null && data.kind !== 'numeral';
}

export function isRecordBlock(data: Data | undefined): data is Block & { readonly kind: 'record' } {
  return isBlock(data) && data.kind === 'record';
}

export function makeEntry(key: string | null, value: Data, comments: Comments | undefined): Entry {
  return comments ? { key, value, comments } : { key, value };
}

export function recordOf(properties: Readonly<Record<string, Data | undefined>>): Block {
  const entries = Object.entries(properties).flatMap(([key, value]) =>
    value === undefined ? [] : [{ key, value }],
  );
  return { kind: 'record', entries };
}

export function listOf(items: readonly Data[]): Block {
  return { kind: 'list', entries: items.map((value) => ({ key: null, value })) };
}

export function itemsOf(block: Block): Data[] {
  return block.entries.filter((entry) => entry.key === null).map((entry) => entry.value);
}

export function lookUp(entries: readonly Entry[], key: string): Data | undefined {
  for (const entry of entries) if (entry.key === key) return entry.value;
  return undefined;
}

/** Replaces a property in place, keeping its comments, or appends it. A value of `undefined` removes it. */
export function withProperty(
  entries: readonly Entry[],
  key: string,
  value: Data | undefined,
): readonly Entry[] {
  const index = entries.findIndex((entry) => entry.key === key);
  if (value === undefined) return index < 0 ? entries : entries.toSpliced(index, 1);
  if (index < 0) return [...entries, { key, value }];
  return entries[index].value === value ? entries : entries.with(index, { ...entries[index], value });
}

/** Parses a number in JSON's grammar, keeping its spelling. Returns undefined for any other text. */
export function parseJsonNumber(spelling: string): number | Numeral | undefined {
  if (!JSON_NUMBER.test(spelling)) return undefined;
  const value = Number(spelling);
  return String(value) === spelling ? value : { kind: 'numeral', spelling };
}

export function numberOf(data: Data | undefined): number | undefined {
  if (typeof data === 'number') return data;
  return typeof data === 'object' && data?.kind === 'numeral' ? Number(data.spelling) : undefined;
}

/** Returns a value as it is displayed: a string without quotes, a number as typed, a block as `[…]` or `{…}`. */
export function textOf(data: Data | undefined): string {
  if (typeof data === 'string') return data;
  if (data === undefined) return '';
  if (data === null || typeof data !== 'object') return String(data);
  if (data.kind === 'numeral') return data.spelling;
  const inside = data.entries.length > 0 ? '…' : '';
  return data.kind === 'list' ? `[${inside}]` : `{${inside}}`;
}

/** The inverse of `textOf`, for what a user types in a field. Quotes stay part of the string. */
export function scalarFromInput(text: string): Scalar {
  if (text === 'true' || text === 'false') return text === 'true';
  return text === 'null' ? null : (parseJsonNumber(text) ?? text);
}

/** Whether two values have the same keys in the same order, the same spellings and, if asked, the same comments. */
export function sameData(a: Data | undefined, b: Data | undefined, withComments = false): boolean {
  if (a === b) return true;
  const pending = [a, b];
  while (pending.length > 0) {
    const [one, other] = [pending.pop(), pending.pop()];
    if (one === other) continue;
    if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
    if (one.kind === 'numeral' && other.kind === 'numeral' && one.spelling === other.spelling) continue;
    if (one.kind === 'numeral' || other.kind === 'numeral') return false;
    if (one.kind !== other.kind || one.entries.length !== other.entries.length) return false;
    for (const [index, entry] of one.entries.entries()) {
      const { key, value, comments } = other.entries[index];
      if (entry.key !== key || (withComments && !sameComments(entry.comments, comments))) return false;
      pending.push(entry.value, value);
    }
  }
  return true;
}

export function sameComments(a: Comments | undefined, b: Comments | undefined): boolean {
  return a && b ? sameItems(a, b) : a === b;
}

export function joinComments(a: Comments | undefined, b: Comments | undefined): Comments | undefined {
  return a && b ? a.concat(b) : (a ?? b);
}
