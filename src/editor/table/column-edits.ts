/** Adding, renaming and removing columns, and making a sort the map's order. */
import { builtInProperty } from '../../meta/built-in.ts';
import { quote } from '../../meta/messages.ts';
import { unplug } from '../../meta/operations/plug.ts';
import { hasChildren } from '../../meta/scopes.ts';
import { NO_ID, TOP, type Id } from '../../world/records.ts';
import { branchOf } from '../../world/tree.ts';
import { sortChildren } from '../actions/sorting.ts';
import { storeCell } from './cell-writer.ts';
import { setColumnFormula } from './column-formulas.ts';
import { propertyColumn, type Column } from './columns.ts';
import { renameProperty } from './renaming.ts';
import { isDataRow } from './rows.ts';
import type { Table } from './table.ts';

const KEYWORDS: ReadonlySet<string> = new Set([
  'like',
  'of',
  'value',
  'protometa',
  'units',
  'images',
  'attributes',
]);

/** Returns the table's nodes or links, with those that are folded away. */
function allRowsOf({ editor, state }: Table): Id[] {
  const { focus } = editor.state.visibility;
  const ids: Id[] = [];
  for (const { id, kind } of branchOf(editor.world, focus === NO_ID ? TOP : focus))
    if (kind === state.kind && isDataRow(editor, id)) ids.push(id);
  return ids;
}

function problemWithName(table: Table, name: string): string | undefined {
  if (name === '') return 'A column needs a name.';
  if (name.startsWith('_') || KEYWORDS.has(name) || builtInProperty(table.state.kind, name)?.fields)
    return `The name ${quote(name)} is reserved. Choose another.`;
  return table.columns.some((column) => column.name === name)
    ? `There is already a column ${quote(name)}.`
    : undefined;
}

/** Adds an empty column, and puts the cursor in it. The world changes only once a cell is filled. */
export function addColumn(table: Table, name: string, after = table.columns.at(-1)!): boolean {
  const { editor } = table;
  const problem = editor.doc.lockReason ?? problemWithName(table, name);
  if (problem) return editor.refuse(problem);
  const column = propertyColumn([name]);
  table.changeColumns((index) => {
    index.place(column, after);
    index.keep(column);
  });
  table.select({
    row: table.cursor.active.row,
    column: table.columns.findIndex((each) => each.name === name),
  });
  return true;
}

export function renameColumn(table: Table, column: Column, key: string): boolean {
  const { editor, state } = table;
  const { world } = editor;
  const { name } = column;
  const renamed = propertyColumn(column.path.with(-1, key));
  if (renamed.name === name) return true;
  const problem = problemWithName(table, key && renamed.name);
  if (problem) return editor.refuse(problem);
  table.columnIndex.place(renamed, column);
  const { revision } = editor.state;
  if (
    !editor.edit(`Rename the column ${column.label}`, () =>
      renameProperty(world, state.kind, column.path, key),
    )
  )
    return false;
  table.changeColumns((index) => {
    index.keep(column, false);
    // An empty column is only in the table, so the edit has not renamed it.
    index.keep(renamed, editor.state.revision === revision);
  });
  if (state.sort?.column.name === name) table.show(state.kind, { ...state.sort, column: renamed });
  return true;
}

/** Removes the values and formulas that rows have of their own, so that they follow the column's formula. */
export function clearColumn(
  table: Table,
  column: Column,
  label = `Clear the column ${column.label}`,
  andThen?: () => void,
): boolean {
  const ids = allRowsOf(table);
  return table.editor.edit(label, (world) => {
    for (const id of ids) {
      storeCell(world, id, column, undefined);
      if (world.metaLinks.size > 0) unplug(world, id, column.name);
    }
    andThen?.();
  });
}

export function removeColumn(table: Table, column: Column): void {
  const removeFormula = (): void => setColumnFormula(table, column, '');
  if (!clearColumn(table, column, `Remove the column ${column.label}`, removeFormula)) return;
  table.changeColumns((index) => index.keep(column, false));
  if (table.state.sort?.column.name === column.name) table.show(table.state.kind);
  if (table.columns.some(({ name }) => name === column.name))
    table.editor.notifications.toast(
      `A template or the world’s defaults still give rows ${quote(column.label)}.`,
    );
}

/** Sorts the children of every node of the table, as the table is sorted. */
export function keepOrder(table: Table): void {
  const { editor, state } = table;
  const { world } = editor;
  if (!state.sort) return;
  if (editor.doc.lockReason) return void editor.refuse(editor.doc.lockReason);
  const { column, direction } = state.sort;
  const parents = allRowsOf(table).filter((id) => hasChildren(world, world.node(id)));
  sortChildren(editor, direction, column.shows === 'property' ? column.name : undefined, parents);
  // Free nodes have no order on the map, so only the table can keep them sorted.
  if (editor.layoutModel.tree.roots().length <= 2) table.show('node');
}
