/** Where a spreadsheet's keys take the cursor. */
import { readCell } from './cells.ts';
import type { Place, Table } from './table.ts';

const ARROWS: Readonly<Partial<Record<string, Place>>> = {
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
};

interface Move {
  /** As in `KeyboardEvent.key`. */
  readonly key: string;
  /** Whether Mod is held. */
  readonly isFar?: boolean;
  /** Whether Shift is held. */
  readonly extends?: boolean;
  readonly rowsInPage?: number;
}

/** Returns false if the key is not an arrow, Home, End, Page Up or Page Down. */
export function moveCursor(table: Table, move: Move): boolean {
  const { active, corner } = table.cursor;
  const to = destinationOf(table, move.extends ? corner : active, move);
  if (to) table.select(move.extends ? active : to, to);
  return to !== undefined;
}

function destinationOf(table: Table, from: Place, { key, isFar, rowsInPage = 1 }: Move): Place | undefined {
  const step = ARROWS[key];
  if (step) return isFar ? edgeOfData(table, from, step) : add(from, step);
  if (key === 'Home') return { row: isFar ? 0 : from.row, column: 0 };
  if (key === 'End') return { row: isFar ? Infinity : from.row, column: Infinity };
  if (key !== 'PageUp' && key !== 'PageDown') return undefined;
  return add(from, { row: key === 'PageUp' ? -rowsInPage : rowsInPage, column: 0 });
}

function add(place: Place, step: Place): Place {
  return { row: place.row + step.row, column: place.column + step.column };
}

/** Returns the last filled cell of a run, or from there the first of the next run, or else the table's edge. */
function edgeOfData({ editor, rows, columns }: Table, from: Place, step: Place): Place {
  const exists = ({ row, column }: Place): boolean => row >= 0 && row < rows.count && column in columns;
  const isFilled = (place: Place): boolean =>
    exists(place) && readCell(editor, rows.at(place.row).id, columns[place.column]).value !== undefined;
  let at = add(from, step);
  if (isFilled(from) && isFilled(at)) while (isFilled(add(at, step))) at = add(at, step);
  else while (exists(at) && !isFilled(at)) at = add(at, step);
  return at;
}

/** Goes to the next or the previous cell, row after row. Returns false at the table's end. */
export function stepCursor(table: Table, step: 1 | -1): boolean {
  const { row, column } = table.cursor.active;
  const { length } = table.columns;
  const index = row * length + column + step;
  if (index < 0 || index >= table.rows.count * length) return false;
  table.select({ row: Math.floor(index / length), column: index % length });
  return true;
}

export function selectAllCells(table: Table): void {
  table.select({ row: 0, column: 0 }, { row: Infinity, column: Infinity });
}

export function selectColumn(table: Table, column: number): void {
  table.select({ row: 0, column }, { row: Infinity, column });
}
