/** Edits to the cells under the cursor. Each is one undo step. */
import type { MergeToken } from '../../document/history.ts';
import { printFormula } from '../../meta/formula/print.ts';
import type { Id } from '../../world/records.ts';
import { CellWriter, type Content } from './cell-writer.ts';
import { readCell } from './cells.ts';
import type { Column } from './columns.ts';
import type { Bounds, Table } from './table.ts';

export interface CellEdit {
  readonly id: Id;
  readonly column: Column;
  readonly merge: MergeToken;
  /** Whether the field began with the cell's text, and did not replace it. */
  readonly keepsFormat: boolean;
}

/** Writes cells in one edit. Their columns stay in the table, even if that empties them. */
export function writeCells(
  table: Table,
  label: string,
  columns: readonly Column[],
  collect: (writer: CellWriter) => void,
  merge?: MergeToken,
): boolean {
  const { editor } = table;
  const writer = new CellWriter(editor);
  collect(writer);
  const listed = columns.filter((column) => column.shows === 'property' && table.columns.includes(column));
  const isWritten = editor.edit(label, () => writer.writeAll(), { merge });
  const emptied = listed.filter((column) => !table.columns.includes(column));
  if (emptied.length > 0) table.changeColumns((index) => emptied.forEach((column) => index.keep(column)));
  return isWritten;
}

/** Stores a text that was typed in one cell. */
export function typeInCell(
  table: Table,
  { id, column, merge, keepsFormat }: CellEdit,
  text: string,
): boolean {
  const label = column.shows === 'property' ? `Set ${column.label}` : `Edit ${column.label.toLowerCase()}`;
  return writeCells(table, label, [column], (writer) => writer.set(id, column, text, { keepsFormat }), merge);
}

/** `contentOf` is given each column of the range, and returns what goes into all its cells. */
export function fillRange(
  table: Table,
  label: string,
  bounds: Bounds,
  contentOf: (column: Column) => Content,
): boolean {
  const columns = table.columns.slice(bounds.left, bounds.right + 1);
  const ids = table.idsOf(bounds);
  return writeCells(table, label, columns, (writer) => {
    for (const column of columns) {
      const content = contentOf(column);
      for (const id of ids) writer.set(id, column, content);
    }
  });
}

export function clearCells(table: Table, label = 'Clear cells'): boolean {
  return fillRange(table, label, table.bounds, () => '');
}

/** Copies the range's first row into its other rows. A range of one row is filled from the row above it. */
export function fillDown(table: Table): void {
  const { editor, bounds } = table;
  const from = bounds.top < bounds.bottom ? bounds.top : bounds.top - 1;
  if (from < 0) return void editor.refuse('There is no row above to fill from.');
  const { id } = table.rows.at(from);
  fillRange(table, 'Fill down', { ...bounds, top: from + 1 }, (column) => {
    const { value, stored, driver, formula } = readCell(editor, id, column);
    if (driver !== undefined) return { formula: printFormula(editor.world, driver) };
    // A cell that follows its column's formula makes the others follow it too.
    return value === undefined || (formula !== undefined && stored === undefined) ? '' : { value };
  });
}

/** Ticks the range's cells in the active column, or unticks them if the active one is ticked. */
export function toggleTicks(table: Table): void {
  const { id, column } = table.activeCell!;
  const value = readCell(table.editor, id, column).value !== true;
  const index = table.cursor.active.column;
  fillRange(table, `Set ${column.label}`, { ...table.bounds, left: index, right: index }, () => ({ value }));
}
