/** What guessing needs to know about a table's columns. It looks only at the first rows and columns. */
import { isFigure, wordsOf } from './headers.ts';
import type { Table } from './table.ts';

export interface Profile {
  readonly index: number;
  /** The header's words, or nothing if the table has no header. */
  readonly words: string;
  readonly cells: readonly string[];
  readonly filled: readonly string[];
  readonly distinct: ReadonlySet<string>;
  /** Whether it is not empty, and most of its cells are neither numbers nor dates. */
  readonly isWordy: boolean;
}

const MAX_ROWS = 2000;
const MAX_COLUMNS = 64;
const NAME_HEADER = /^(?:text|name|title|label|topic|task|item|subject|summary|nom|nombre|nome|naam|titel)$/;
const CODE_HEADER = /\b(?:id|code|key|no|number|ref|sku|url|uri|link|e ?mail|colou?r)$/;

export function profileColumns({ headers, hasHeader, rows }: Table): Profile[] {
  const sample = rows.slice(0, MAX_ROWS);
  return headers.slice(0, MAX_COLUMNS).map((header, index) => {
    const cells = sample.map((row) => row[index]);
    const filled = cells.filter(Boolean);
    const some = filled.slice(0, 100);
    const isWordy = some.filter(isFigure).length < some.length / 2;
    const words = hasHeader ? wordsOf(header) : '';
    return { index, words, cells, filled, distinct: new Set(filled), isWordy };
  });
}

/** The share of the cells that pass a test, or 0 if there are none. */
export function shareOf(cells: readonly string[], test: (cell: string) => boolean): number {
  return cells.filter(test).length / (cells.length || 1);
}

export function isNameColumn({ words }: Profile): boolean {
  return NAME_HEADER.test(words);
}

/** Chooses the column that best names the rows: words rather than codes, short, and different in each row. */
export function guessTextColumn(candidates: readonly Profile[]): Profile | undefined {
  const scoreOf = (column: Profile, order: number): number => {
    const { words, cells, filled, distinct, isWordy } = column;
    const some = filled.slice(0, 100);
    const fullness = filled.length / (cells.length || 1);
    // Of figures, only whole ones that recur, such as years, or a first column can name a row.
    if (!isWordy) return fullness * (/\b(?:year|date|month|id)\b/.test(words) ? 0.5 : 0.1) - order / 1000;
    const header = isNameColumn(column) ? 3 : /\b(?:name|title)$/.test(words) ? 1 : 0;
    const codes = CODE_HEADER.test(words)
      ? 1
      : shareOf(some, (cell) => /^[\p{Lu}\d_-]+$|:\/\/|@/u.test(cell));
    const long = shareOf(some, (cell) => cell.length > 60);
    const variety = distinct.size / (filled.length || 1);
    const first = order === 0 ? 1 : 0;
    return (
      fullness * (3 + header * Math.sqrt(variety) + 2 * variety + first - 2.5 * codes - long) - order / 20
    );
  };
  const scores = candidates.map(scoreOf);
  return candidates[scores.indexOf(Math.max(...scores))];
}
