import { editChart } from '../../editor/actions/charts.ts';
import { focusOn } from '../../editor/actions/focus.ts';
import { clearCells, fillDown } from '../../editor/table/cell-edits.ts';
import { copyCells, pasteCells } from '../../editor/table/clipboard.ts';
import { clearColumn, keepOrder, removeColumn } from '../../editor/table/column-edits.ts';
import { selectColumn } from '../../editor/table/navigation.ts';
import { deleteRows } from '../../editor/table/row-edits.ts';
import type { Table } from '../../editor/table/table.ts';
import { NO_ID } from '../../world/records.ts';
import { linkChartOf, nodeChartAt } from '../../meta/operations/chart-prototypes.ts';
import { chartableProperties } from '../../meta/operations/chartable.ts';
import { CHARTS } from '../inspector/sections/charts.tsx';
import type { MenuContents, MenuItem } from '../kit/menu-popup.tsx';
import type { TableInput } from './table-input.ts';

export function columnMenu(input: TableInput, index: number): MenuContents {
  const { table } = input;
  const { editor, columns } = table;
  const { kind } = table.state;
  const column = columns[index];
  const isProperty = column.shows === 'property';
  const hasFormula = table.formulas.has(column.name);
  const sorts = ([1, -1] as const).map((direction) => ({
    label: direction === 1 ? 'Sort ascending' : 'Sort descending',
    run: () => table.show(kind, { column, direction }),
  }));
  const target = kind === 'link' ? linkChartOf(editor.world) : nodeChartAt(editor.world, table.branch);
  const isText =
    isProperty &&
    chartableProperties(editor.world, editor.evaluator, target).some(
      ({ name, numeric }) => name === column.name && !numeric,
    );
  const charts = CHARTS[kind]
    .filter(({ needsNumbers }) => !(needsNumbers && isText))
    .map(({ label, create }) => ({
      label: `${label} ${column.label}`,
      run: () =>
        editChart(editor, `${label} ${column.label}`, () => create(editor.world, table.branch, column.name)),
    }));
  const after = isProperty ? column : columns.findLast(({ shows }) => shows !== 'property')!;
  return {
    groups: [
      [...sorts, ...sortItems(table)],
      isProperty ? charts : [],
      [
        isProperty && {
          label: hasFormula ? 'Edit the formula…' : 'Give it a formula…',
          run: () => input.ask({ asks: 'formula', column }),
        },
        hasFormula && { label: 'Use the formula in every row', run: () => clearColumn(table, column) },
      ],
      [
        { label: 'Select the column', shortcut: 'Mod+Space', run: () => selectColumn(table, index) },
        { label: 'Add a column after it…', run: () => input.ask({ asks: 'new column', column: after }) },
        isProperty && { label: 'Rename the column…', run: () => input.ask({ asks: 'name', column }) },
        isProperty && { label: 'Remove the column', run: () => removeColumn(table, column) },
      ],
    ],
  };
}

function sortItems(table: Table): MenuItem[] {
  const { kind, sort } = table.state;
  if (!sort) return [];
  const stop = { label: 'Stop sorting', run: () => table.show(kind) };
  return kind === 'node'
    ? [stop, { label: 'Make this the map’s order', run: () => keepOrder(table) }]
    : [stop];
}

export function cellMenu(input: TableInput): MenuContents {
  const { app, table } = input;
  const { editor, activeCell, bounds } = table;
  const isNodes = table.state.kind === 'node';
  const isFocused = editor.state.visibility.focus !== NO_ID;
  const copy = (andThen?: () => unknown): void =>
    app.attempt('Nothing was copied', () => navigator.clipboard.writeText(copyCells(table)).then(andThen));
  const paste = (): void =>
    app.attempt('Nothing was pasted', async () => pasteCells(table, await navigator.clipboard.readText()));
  const rows = bounds.top === bounds.bottom ? 'row' : 'rows';
  return {
    groups: [
      [
        activeCell && {
          label: 'Cut',
          shortcut: 'Mod+X',
          run: () => copy(() => clearCells(table, 'Cut cells')),
        },
        activeCell && { label: 'Copy', shortcut: 'Mod+C', run: () => copy() },
        { label: 'Paste', shortcut: 'Mod+V', run: paste },
        activeCell && { label: 'Fill down', shortcut: 'Mod+D', run: () => fillDown(table) },
        activeCell && { label: 'Clear', shortcut: 'Delete', run: () => clearCells(table) },
        activeCell?.column.shows === 'property' && {
          label: 'Give the cell a formula…',
          shortcut: '=',
          run: () => input.ask({ asks: 'formula', ...activeCell }),
        },
      ],
      [
        isNodes && { label: 'Add a row', shortcut: 'Mod+Enter', run: () => input.addRow() },
        activeCell && { label: `Delete the ${rows}`, run: () => deleteRows(table) },
      ],
      [
        isNodes &&
          activeCell &&
          activeCell.id !== table.branch && {
            label: 'Show only this branch',
            run: () => focusOn(editor, activeCell.id),
          },
        isFocused && { label: 'Show the whole world', run: () => focusOn(editor, NO_ID) },
      ],
    ],
  };
}
