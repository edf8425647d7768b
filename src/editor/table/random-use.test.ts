import { expect, test } from 'vitest';
import { findIntegrityErrors } from '../../world/testing/integrity.ts';
import { Random } from '../../world/testing/random.ts';
import { RandomUser } from '../testing/random-use.ts';
import { testEditor } from '../testing/test-editor.ts';
import { clearCells, fillDown } from './cell-edits.ts';
import { copyCells, pasteCells } from './clipboard.ts';
import { addColumn, keepOrder, removeColumn, renameColumn } from './column-edits.ts';
import { setColumnFormula } from './column-formulas.ts';
import { selectAllCells } from './navigation.ts';
import { addRow, deleteRows } from './row-edits.ts';
import { Table } from './table.ts';

const GARDEN = `Garden
 > Beds
  cost: 3
  > Soil
   cost: 30
   tags:
    : spring
   - near
    weight: 2
    > @shed
 > Shed
  _id: shed
  size:
   x: 1
`;
const NAMES = ['cost', 'a', 'b', 'done', 'color'];

function useTable(table: Table, random: Random) {
  const place = () => ({
    row: random.between(0, table.rows.count),
    column: random.between(0, table.columns.length),
  });
  table.select(place(), place());
  const column = table.columns[table.cursor.active.column];
  const kind = random.pick(['node', 'node', 'link'] as const);
  const onProperty = [
    () => removeColumn(table, column),
    () => renameColumn(table, column, random.pick(NAMES)),
    () => table.editor.edit('Formula', () => setColumnFormula(table, column, 'self.cost + 1')),
  ];
  const onNodes = [() => addRow(table, {}), () => keepOrder(table)];
  random.pick<() => unknown>([
    () => clearCells(table),
    () => fillDown(table),
    () => deleteRows(table),
    () => pasteCells(table, random.pick(['$4', 'Shed\tx\tBeds\n1\t\ttrue', ''])),
    () => addColumn(table, random.pick(NAMES)),
    () => table.show(kind),
    () => table.show(table.state.kind, { column, direction: -1 }),
    ...(column.shows === 'property' ? onProperty : []),
    ...(table.state.kind === 'node' ? onNodes : []),
  ])();
}

test.each([1, 2, 3, 4])(
  'a table agrees with a new one after random edits in it and on the map: seed %i',
  (seed) => {
    const { editor, checkText } = testEditor(GARDEN);
    const random = new Random(seed);
    const user = new RandomUser(editor, random);
    const table = new Table(editor);
    table.trackChanges();
    for (let step = 0; step < 150; step++) {
      if (random.chance(0.5) || editor.state.typing || editor.world.top.form !== 'world') user.act();
      else useTable(table, random);
      const fresh = new Table(editor);
      fresh.show(table.state.kind);
      const countsOf = ({ columns, columnIndex }: Table) =>
        columns
          .flatMap((column) =>
            columnIndex.storedCount(column) ? `${column.name} ${columnIndex.storedCount(column)}` : [],
          )
          .sort();
      const idsOf = (each: Table) => new Set(each.idsOf({ top: 0, bottom: Infinity }));
      expect([countsOf(table), idsOf(table)]).toEqual([countsOf(fresh), idsOf(fresh)]);
      expect(findIntegrityErrors(editor.world)).toEqual([]);
    }
    selectAllCells(table);
    expect(copyCells(table).split('\t').length).toBeGreaterThanOrEqual(
      table.rows.count * (table.columns.length - 1),
    );
    checkText();
  },
);
