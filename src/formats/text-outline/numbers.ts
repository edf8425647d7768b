/**
 * Nests the lines of an outline by their numbers: `1.1.1`, or `I.`, `A.`, `1.`, `a)`. A number counts only where it
 * starts a list or continues one, which years, prices, versions and initials seldom do.
 */
import type { ItemNumber } from '../markup/list-numbers.ts';

export interface Line {
  /** In columns. */
  readonly indent: number;
  /** Without the indentation. */
  readonly content: string;
}

export interface NumberedLine extends ItemNumber {
  /** Of the number with its punctuation and the space after it. */
  readonly length: number;
  /** The list that the line is an item of. */
  readonly list: List;
}

interface List {
  /** The style with its punctuation, such as `a)`. For `2.3.1` it is `in 2.3.`. */
  readonly kind: string;
  readonly indent: number;
  /** How many lists it is inside. */
  readonly depth: number;
  /** How many of those have the same indentation. */
  readonly rank: number;
  /** The number of its latest item, as a dotted number below it would start. */
  prefix: string;
  value: number;
  count: number;
}

type Reading = ItemNumber & { readonly kind: string; readonly prefix: string };

/** A longer number at the start of a line is more likely a year. */
export const NUMBER =
  /^(?:(\d{1,3}(?:\.[1-9]\d?){1,8})[.)]?|(\(?)(\d{1,3}|[a-zA-Z]|[ivx]{2,7}|[IVX]{2,7})([.)]))\s+(?=\S)/;
/** A chapter's number may have no full stop, if sections follow it. */
const BARE_NUMBER = /^(\d{1,3})\s+(?=\S)/;
const ROMAN_UNITS = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];
const MAX_OPEN_LISTS = 100;

/** Returns the numbered lines by their indexes. It is empty unless the numbers say more than `1.`, `2.` as bullets do. */
export function findNumberedLines(lines: readonly Line[]): Map<number, NumberedLine> {
  const numbered = new Map<number, NumberedLine>();
  const matches = lines.map(({ content }) => NUMBER.exec(content));
  if (!matches.some((match) => match && !/^\d+[.)]\s/.test(match[0]))) return numbered;
  const chapters = new Set(matches.map((match) => /^(\d+)\.1$/.exec(match?.[1] ?? '')?.[1]));
  const open: List[] = [];
  for (const [index, { indent, content }] of lines.entries()) {
    const match = matches[index];
    const bare = match ? null : BARE_NUMBER.exec(content);
    if (!match && !bare) continue;
    const readings = match ? readingsOf(match, matches[index + 1]) : [toReading('1', Number(bare?.[1]), '')];
    const mayStart = !bare || chapters.has(bare[1]);
    const found =
      findContinued(open, readings, indent) ?? (mayStart ? findStarted(open, readings, indent) : undefined);
    if (!found) continue;
    const { reading, list } = found;
    Object.assign(list, { value: reading.value, prefix: reading.prefix, count: list.count + 1 });
    numbered.set(index, {
      style: reading.style,
      value: reading.value,
      length: (match ?? bare)?.[0].length ?? 0,
      list,
    });
  }
  const isOutline = [...numbered.values()].some(({ list, style }) => list.count > 1 || style === '1.1');
  const saysMore = [...numbered.values()].some(({ list }) => !/^1[.)]?$/.test(list.kind));
  return isOutline && saysMore ? numbered : new Map();
}

function toReading(style: ItemNumber['style'], value: number, punctuation: string): Reading {
  return { style, value, kind: style + punctuation, prefix: style === '1' ? `${value}.` : '' };
}

/** `i` and `v` are both letters and Roman numerals. `next` is the number of the next line, if it has one. */
function readingsOf(
  [, dotted, bracket, label, end]: RegExpExecArray,
  next: RegExpExecArray | null,
): Reading[] {
  if (dotted) {
    const at = dotted.lastIndexOf('.') + 1;
    return [
      {
        style: '1.1',
        value: Number(dotted.slice(at)),
        kind: `in ${dotted.slice(0, at)}`,
        prefix: `${dotted}.`,
      },
    ];
  }
  const punctuation = bracket + end;
  if (/\d/.test(label)) return [toReading('1', Number(label), punctuation)];
  const isUpper = label < 'a';
  const [, tens, rest] = /^(x*)(.*)/.exec(label.toLowerCase()) ?? [];
  const units = ROMAN_UNITS.indexOf(rest);
  const readings = units < 0 ? [] : [toReading(isUpper ? 'I' : 'i', 10 * tens.length + units, punctuation)];
  const isLetter = label.length === 1 && next?.[3] !== label + label;
  return isLetter
    ? [...readings, toReading(isUpper ? 'A' : 'a', parseInt(label, 36) - 9, punctuation)]
    : readings;
}

type Found = { readonly reading: Reading; readonly list: List };

/** Finds the innermost open list that a number goes on with, and closes those inside it. Only digits may skip some. */
function findContinued(open: List[], readings: readonly Reading[], indent: number): Found | undefined {
  for (let at = open.length - 1; at >= 0; at--) {
    const list = open[at];
    const reading = readings.find(({ kind, style, value }) => {
      // Roman numerals may be aligned at their right.
      const isAligned =
        list.indent === indent ||
        (/i/i.test(style) && Math.abs(list.indent - indent) <= 2 && list.rank === 0);
      const maySkip = kind !== '1' && /\d/.test(style);
      return kind === list.kind && isAligned && (value === list.value + 1 || (maySkip && value > list.value));
    });
    if (!reading) continue;
    open.length = at + 1;
    return { reading, list };
  }
  return undefined;
}

/** A list starts at 1, inside the open one, or in place of one of its own kind. A dotted number needs its parent. */
function findStarted(open: List[], readings: readonly Reading[], indent: number): Found | undefined {
  const reading = readings.find(({ style, value }) => value === 1 || style === '1');
  if (!reading) return undefined;
  if (reading.style === '1.1') {
    const parent = open.findLastIndex(({ prefix }) => `in ${prefix}` === reading.kind);
    if (parent < 0) return undefined;
    open.length = parent + 1;
  } else {
    const replaced = open.findIndex(
      (list) => list.indent > indent || (list.indent === indent && list.kind === reading.kind),
    );
    if (replaced >= 0) open.length = replaced;
  }
  const outer = open.at(-1);
  const list = {
    kind: reading.kind,
    indent,
    depth: open.length,
    rank: outer?.indent === indent ? outer.rank + 1 : 0,
    prefix: '',
    value: 0,
    count: 0,
  };
  if (open.push(list) > MAX_OPEN_LISTS) open.shift();
  return { reading, list };
}
