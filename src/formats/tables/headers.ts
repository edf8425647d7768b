/** Finds a grid's row of headers, and tells what a header's words mean. */
import { readWrittenNumber } from '../../meta/written-numbers.ts';
import { countFilled, type Grid } from './grid.ts';

/** A title and its notes take at most this many rows. */
const MAX_ROWS_ABOVE = 12;
const ROWS_BELOW = 50;
const USUAL_HEADER =
  /^(?:id|name|title|text|label|item|task|topic|description|parent|path|source|target|from|to|category|type|status|date|value|amount|cost|price|total|notes?|owner|code|country|product|e ?mail|(?:level|tier|l) \d+)$|. (?:id|name)$/;
const DATE = /^\d{4}-\d\d(?:-\d\d)?(?:$|[T ])|^\d{1,4}([./-])\d\d?\1\d{2,4}$|^\d\d?:\d\d/;
const YEAR = /^(?:1[89]|2[01])\d\d$/;

/** A header as words in lower case: `parentId` and `Parent_ID` both give `parent id`. */
export function wordsOf(header: string): string {
  const spaced = header.slice(0, 100).replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)/gu, ' ');
  return (spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join(' ');
}

export function isDate(cell: string): boolean {
  return DATE.test(cell);
}

/** Whether a cell is a number, with either decimal mark, or a date or time. */
export function isFigure(cell: string): boolean {
  if (cell.length > 40 || !/\d/.test(cell)) return false;
  return /^\d+$/.test(cell) || isDate(cell) || !!(readWrittenNumber(cell) ?? readWrittenNumber(cell, ','));
}

/**
 * Takes rows that are not empty, and returns the index of the header, or -1. A row of words that could as well be data
 * is a header if `isExpected`.
 */
export function findHeader(rows: Grid, isExpected: boolean): number {
  const first = findFirstWideRow(rows);
  if (first > 0 && isHeader(rows, first, isExpected && !!rows[first][0])) return first;
  return isHeader(rows, 0, isExpected) ? 0 : -1;
}

/** Skips a title and its notes, which fill much less of their rows than the table does. */
export function findFirstWideRow(rows: Grid): number {
  const counts = rows.slice(0, MAX_ROWS_ABOVE + ROWS_BELOW).map(countFilled);
  const usual = counts.toSorted((a, b) => a - b)[Math.floor(counts.length * 0.75)];
  const index = counts.findIndex((filled) => filled > 1 && filled > usual / 2);
  const isNamed = (row: readonly string[]): boolean => row.filter(isUsualHeader).length > 1;
  const named = rows.slice(0, Math.max(0, index)).findIndex(isNamed);
  if (named >= 0) return named;
  return index < 0 || index > MAX_ROWS_ABOVE || index === rows.length - 1 ? 0 : index;
}

export function isUsualHeader(cell: string): boolean {
  return USUAL_HEADER.test(wordsOf(cell));
}

function isHeader(rows: Grid, index: number, isExpected: boolean): boolean {
  const row = rows[index];
  const below = rows.slice(index + 1, index + 1 + ROWS_BELOW);
  if (below.length === 0)
    return isExpected && countFilled(row) > 1 && row.some(isUsualHeader) && !row.some(isFigure);
  if (!isExpected && [row, ...below].every((cells) => cells.length === 1)) return false;
  const columns = row.map((_, at) => below.map((cells) => cells[at]).filter(Boolean));
  const isMostly = (at: number, test: (cell: string) => boolean): boolean =>
    columns[at].filter(test).length > columns[at].length / 2;
  // Years and dates head columns of other figures.
  const isPeriod = (cell: string): boolean => YEAR.test(cell) || isDate(cell);
  const figures = [...row.keys()].filter((at) => isFigure(row[at]));
  const periods = figures.filter((at) => isPeriod(row[at]) && !isMostly(at, isPeriod));
  if (figures.length > periods.length) return isUsualHeader(row[0]) && figures.length > 1;
  if (row.some(isUsualHeader) || periods.length > 1) return true;
  if (row.some((cell, at) => cell && !isFigure(cell) && isMostly(at, isFigure))) return true;
  const start = row.findIndex(Boolean);
  const isContinued = !below[0][start];
  const isRepeated = row.some((cell, at) => columns[at].includes(cell));
  return isExpected && countFilled(row) > 1 && figures.length === 0 && !isContinued && !isRepeated;
}
