/** Turns a grid into a table: named columns over rows that are not empty. */
import { joinWords, quote } from '../../meta/messages.ts';
import { FormatError } from '../errors.ts';
import type { Report } from '../report.ts';
import { checkGridSize, columnLetters, count, countFilled, type Grid, type Sheet } from './grid.ts';
import { findFirstWideRow, findHeader } from './headers.ts';
import type { TableChoices } from './options.ts';

export interface Table {
  /** All different, and none empty. */
  readonly headers: readonly string[];
  readonly hasHeader: boolean;
  /** Each has a cell for every header. */
  readonly rows: Grid;
  /** For each row, its number in a spreadsheet. */
  readonly rowNumbers: readonly number[];
  /** For each column, its index in the grid. */
  readonly gridColumns: readonly number[];
  /** From the rows above the header. */
  readonly title?: string;
  readonly note?: string;
}

const MAX_LISTED = 30;

export function tableOf({ grid, origin, name }: Sheet, { header }: TableChoices, report: Report): Table {
  const indexes = [...grid.keys()].filter((at) => grid[at].some(Boolean));
  const filled = indexes.map((at) => grid[at]);
  if (filled.length === 0) throw new FormatError('The table is empty');
  let headerAt = -1;
  if (origin === 'export' && header !== false) headerAt = 0;
  else if (header === undefined) headerAt = findHeader(filled, origin !== 'paste');
  else if (header) headerAt = findFirstWideRow(filled);
  const [headerRow, body] = [headerAt < 0 ? [] : filled[headerAt], filled.slice(headerAt + 1)];

  if (body.length === 0) throw new FormatError('The table has a header, but no rows under it');

  const isUsed = headerRow.map(Boolean);
  for (const row of body) for (let at = 0; at < row.length; at++) if (row[at]) isUsed[at] = true;
  const gridColumns = [...isUsed.keys()].filter((at) => isUsed[at]);
  const width = gridColumns.length;
  checkGridSize(body.length, width, body.length * width);
  const rows = body.map((row) =>
    row.length === width && isUsed.length === width ? row : gridColumns.map((at) => row[at] ?? ''),
  );
  const rowNumbers = indexes.slice(headerAt + 1).map((at) => at + 1);

  // The cells of a workbook have addresses, so none can slip into another column.
  if (headerAt >= 0 && name === undefined) {
    const long = rowNumbers.filter((_, at) => body[at].findLastIndex(Boolean) >= headerRow.length);
    warnOfRows(report, long, 'More cells than headers, so some may be in the wrong column');
    const short = rowNumbers.filter((_, at) => body[at].length < countFilled(headerRow));
    if (short.length < body.length / 2) warnOfRows(report, short, 'Fewer cells than headers');
  }
  const headers = nameColumns(headerRow, gridColumns, report);
  const above = filled.slice(0, Math.max(0, headerAt));
  const aboveNumbers = indexes.slice(0, above.length).map((at) => at + 1);
  warnOfRows(report, aboveNumbers, 'Above the header, so read as the title or its note');
  return { headers, hasHeader: headerAt >= 0, rows, rowNumbers, gridColumns, ...readPreamble(above) };
}

/** The title is the first row of one cell that is no comment. */
function readPreamble(rows: Grid): Pick<Table, 'title' | 'note'> {
  const texts = rows.map((row) => row.filter(Boolean));
  const title = texts.find((cells) => cells.length === 1 && !/^(?:#|\/\/|```)/.test(cells[0]));
  const notes = texts.filter((cells) => cells !== title).map((cells) => cells.join(' · '));
  return { title: title?.[0], note: notes.join('\n\n') || undefined };
}

function nameColumns(headerRow: readonly string[], columns: readonly number[], report: Report): string[] {
  const written = columns.map((at) => (headerRow[at] ?? '').replace(/\s+/g, ' ').trim());
  const reserved = new Set(written);
  const taken = new Set<string>();
  return written.map((header, index) => {
    const letters = columnLetters(columns[index]);
    let name = header || `Column ${letters}`;
    while (taken.has(name) || (name !== header && reserved.has(name))) name += ` (${letters})`;
    taken.add(name);
    if (headerRow.length > 0 && name !== header)
      report.changed(`${header ? 'repeated' : 'empty'} headers, named with their column’s letter`);
    return name;
  });
}

/** Finds a column by its header, in any letter case if need be. Throws a FormatError that lists the headers. */
export function findColumn({ headers }: Table, name: string): number {
  return findNamed(headers, name, 'column');
}

export function findNamed(names: readonly string[], name: string, noun: 'column' | 'sheet'): number {
  const exact = names.indexOf(name);
  const index = exact >= 0 ? exact : names.findIndex((each) => each.toLowerCase() === name.toLowerCase());
  if (index >= 0) return index;
  const verb = names.length === 1 ? `only ${noun} is` : `${noun}s are`;
  throw new FormatError(`There is no ${noun} ${quote(name)}. The ${verb} ${listSome(names.map(quote))}`);
}

export function listSome(words: readonly string[], most = MAX_LISTED): string {
  const rest = words.length - most;
  return joinWords(rest > 1 ? [...words.slice(0, most), `${rest.toLocaleString('en')} more`] : words, 'and');
}

/** Adds one warning for all the rows with these numbers, if there are any. */
export function warnOfRows(report: Report, rowNumbers: readonly number[], problem: string): void {
  const rows = `${rowNumbers.length === 1 ? 'row' : 'rows'} ${listSome(rowNumbers.map(String), 5)}`;
  if (rowNumbers.length > 0) report.warn({ message: `${problem}: ${rows}` });
}

export function filterRows(table: Table, { only }: TableChoices, report: Report): Table {
  if (!only) return table;
  const column = findColumn(table, only.column);
  const isKept = (_: unknown, at: number): boolean => table.rows[at][column] === only.value;
  const rows = table.rows.filter(isKept);
  const others = count(table.rows.length - rows.length, 'row');
  report.warn({ message: `Left out ${others} where ${quote(only.column)} is not ${quote(only.value)}` });
  return { ...table, rows, rowNumbers: table.rowNumbers.filter(isKept) };
}
