import type { DecimalMark } from '../../meta/written-numbers.ts';
import { MAX_NODES } from '../../syntax/limits.ts';
import { FormatError, tooManyNodesError } from '../errors.ts';

/** Rows of cells, as a spreadsheet shows them. Rows may differ in length. */
export type Grid = readonly (readonly string[])[];

/** A grid, with what its source says about it. */
export interface Sheet {
  readonly grid: Grid;
  /** For a workbook: this sheet's name, and the names of all. */
  readonly name?: string;
  readonly names?: readonly string[];
  /** The mark that its numbers are known to have. */
  readonly decimal?: DecimalMark;
  /** The mark to assume where the numbers do not tell. */
  readonly likelyDecimal?: DecimalMark;
  /** The currency of each column whose cells leave it out, by index. */
  readonly signs?: ReadonlyMap<number, string>;
  /** A pasted range often has no header. An export is a CSV file that Thinker wrote. */
  readonly origin?: 'paste' | 'export';
}

/** As many as a spreadsheet has. */
const MAX_COLUMNS = 16_384;
/** Empty cells between others count, since a few bytes of a workbook can span any number of them. */
const MAX_CELLS = 20_000_000;

/** Throws a FormatError for a grid that is too large to become a world. */
export function checkGridSize(rows: number, columns: number, cells: number): void {
  if (rows > MAX_NODES) throw tooManyNodesError();
  if (columns > MAX_COLUMNS)
    throw new FormatError(`A table can have at most ${count(MAX_COLUMNS, 'column')}`);
  if (cells > MAX_CELLS) throw new FormatError(`A table can have at most ${count(MAX_CELLS, 'cell')}`);
}

/** Such as “1 row” or “1,704 rows”. */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

export function countFilled(row: readonly string[]): number {
  let filled = 0;
  for (const cell of row) if (cell) filled++;
  return filled;
}

/** A, B, … Z, AA, and so on, from an index. */
export function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}
