/** Copying and pasting ranges, as the tab-separated text that spreadsheets use. */
import { guard, unguard } from '../../formats/csv/conventions.ts';
import { gridOfText } from '../../formats/tables/delimited.ts';
import { numberOf } from '../../syntax/data.ts';
import { addReference } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { writeCells } from './cell-edits.ts';
import { plainText, readCell } from './cells.ts';
import { propertyColumn, type Column } from './columns.ts';
import { addNodes, slotAfter } from './row-edits.ts';
import type { Table } from './table.ts';

/** Returns the range's values, without a final line break. In a range, no text can pass for a spreadsheet's formula. */
export function copyCells(table: Table): string {
  const { editor, bounds } = table;
  const columns = table.columns.slice(bounds.left, bounds.right + 1);
  const isRange = columns.length > 1 || bounds.top < bounds.bottom;
  const fieldOf = (id: Id, column: Column): string => {
    const { value } = readCell(editor, id, column);
    const text = isRange && numberOf(value) === undefined ? guard(plainText(value)) : plainText(value);
    return /^["\s]|\s$|[\t\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return table
    .idsOf(bounds)
    .map((id) => columns.map((column) => fieldOf(id, column)).join('\t'))
    .join('\n');
}

/**
 * Pastes from the range's first cell on, and selects what was pasted. Cells that fit the range a whole number of times
 * are repeated to fill it. Rows and columns are added where the table ends. No text is taken for a formula.
 */
export function pasteCells(table: Table, text: string): void {
  const { editor, bounds } = table;
  const grid = gridOfText(text);
  const gridWidth = grid.reduce((widest, cells) => Math.max(widest, cells.length), 1);
  const fit = (size: number, room: number): number => (room % size === 0 ? room : size);
  const height = fit(grid.length || 1, bounds.bottom - bounds.top + 1);
  const width = fit(gridWidth, bounds.right - bounds.left + 1);
  const textAt = (row: number, column: number): string =>
    unguard(grid[row % grid.length]?.[column % gridWidth] ?? '');
  const columns = columnsFrom(table, bounds.left, width);
  const ids = table.idsOf({ top: bounds.top, bottom: bounds.top + height - 1 });
  const missing = height - ids.length;
  const isLinks = table.state.kind === 'link';
  if (isLinks && missing > 0 && !(bounds.left === 0 && width >= 3))
    return void editor.refuse(
      'These rows go past the last link. To add links, paste their source, label and target.',
    );

  const merge = {};
  const slot = missing > 0 && !isLinks ? slotAfter(table, ids.at(-1)!, merge) : undefined;
  const addRows = (world: World): Id[] =>
    slot
      ? addNodes(world, slot, missing)
      : Array.from({ length: missing }, () => addReference(world, table.branch, 'self'));
  const isPasted = writeCells(
    table,
    'Paste cells',
    columns,
    (writer) => {
      ids.forEach((id, row) =>
        columns.forEach((column, index) => writer.set(id, column, textAt(row, index))),
      );
      if (missing > 0) writer.addRows(addRows, columns, (row, index) => textAt(ids.length + row, index));
    },
    merge,
  );
  if (!isPasted) return;
  table.select(
    { row: bounds.top, column: bounds.left },
    { row: bounds.top + height - 1, column: bounds.left + width - 1 },
  );
  if (missing > 0)
    editor.notifications.toast(`Added ${missing.toLocaleString('en')} ${missing === 1 ? 'row' : 'rows'}.`);
}

/** Returns `count` columns from an index on. Beyond the last one they are new, and named by their numbers. */
function columnsFrom({ columns }: Table, first: number, count: number): Column[] {
  const taken = new Set(columns.map(({ label }) => label));
  const found = columns.slice(first, first + count);
  for (let number = columns.length + 1; found.length < count; number++)
    if (!taken.has(`column ${number}`)) found.push(propertyColumn([`column ${number}`]));
  return found;
}
