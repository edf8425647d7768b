import type { Source } from '../codec.ts';
import { locateOffset } from '../errors.ts';
import type { Report } from '../report.ts';
import { splitCells } from '../tables/delimited.ts';
import type { Grid, Sheet } from '../tables/grid.ts';
import { EXPORT_HEADER, unguard } from './conventions.ts';

const SEPARATORS = [',', ';', '\t', '|'];
/** Excel's way to name the separator, on a first line of its own. */
const SEPARATOR_LINE = /^"?sep=([^\n"])"?[ \t,;]*\n/i;
const SAMPLE_LENGTH = 32_768;
const MAX_LOCATED = 3;
const BYTE_ORDER_MARK = 0xef;

export function readCsv({ text, bytes }: Source, report: Report): Sheet {
  const sheet = readSeparated(text, report, ',');
  return bytes[0] === BYTE_ORDER_MARK && EXPORT_HEADER.test(text)
    ? { ...sheet, origin: 'export', decimal: '.' }
    : sheet;
}

/** `usual` is the separator that the file's name suggests. */
export function readSeparated(text: string, report: Report, usual: string): Sheet {
  const declared = SEPARATOR_LINE.exec(text);
  // The line stays, empty, so that the others keep their numbers.
  const body = declared ? text.slice(declared[0].length - 1) : text;
  const separator = declared?.[1] ?? guessSeparator(body, usual);
  let strayCount = 0;
  const grid = splitCells(body, separator, (offset) => {
    const message = 'This quote is not closed at the end of its cell, so it is kept as text';
    if (++strayCount <= MAX_LOCATED) report.warn({ message, ...locateOffset(body, offset) });
  });
  if (strayCount > MAX_LOCATED) report.repaired('quotes that are not closed, kept as text', strayCount);
  return {
    grid: body.includes("'") ? grid.map((row) => row.map(unguard)) : grid,
    likelyDecimal: separator === ';' ? ',' : '.',
  };
}

/** Chooses the separator that gives the most rows the same number of cells. */
function guessSeparator(text: string, usual: string): string {
  const end = text.length > SAMPLE_LENGTH ? text.lastIndexOf('\n', SAMPLE_LENGTH) : -1;
  const sample = text.slice(0, end > 0 ? end : SAMPLE_LENGTH).slice(0, SAMPLE_LENGTH);
  const scores = SEPARATORS.map((separator) => {
    let strayCount = 0;
    const grid = splitCells(sample, separator, () => strayCount++).filter((row) => row.some(Boolean));
    const evenness = evennessOf(grid) / (1 + strayCount / (grid.length || 1));
    // Commas also stand inside texts and numbers, so a tie goes to any other.
    if (separator === usual) return Math.max(evenness * (usual === ',' ? 1 : 2), 0.45);
    return evenness * (separator === ',' ? 1 : 1.05);
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** The share of the rows that have the commonest width above one. */
function evennessOf(rows: Grid): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  return Math.max(0, ...counts.values()) / (rows.length || 1);
}
