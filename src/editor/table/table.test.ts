import { describe, expect, it } from 'vitest';
import { showTotals } from '../../meta/operations/charts.ts';
import { focusOn } from '../actions/focus.ts';
import { toggleFolds } from '../actions/folding.ts';
import { testEditor } from '../testing/test-editor.ts';
import { clearCells, fillDown, toggleTicks, typeInCell } from './cell-edits.ts';
import { readCell, shownText } from './cells.ts';
import { copyCells, pasteCells } from './clipboard.ts';
import { addColumn, clearColumn, keepOrder, removeColumn, renameColumn } from './column-edits.ts';
import { setColumnFormula } from './column-formulas.ts';
import { moveCursor, selectAllCells, stepCursor } from './navigation.ts';
import { addRow, deleteRows } from './row-edits.ts';
import { Table } from './table.ts';

const TRIP = `Trip
 > Stay
  > Hotel
   cost: 120
   nights: 3
  > Camp
   cost: 15
   nights: 2
 > Bus
  cost: 40
`;

const NETWORK = `Net

a
 _id: a
 - knows
  weight: 2
  > @b

b
 _id: b

c
`;

function testTable(text: string) {
  const base = testEditor(text);
  const { editor } = base;
  const table = new Table(editor);
  table.trackChanges();
  const column = (label: string) => table.columns.find((each) => each.label === label)!;
  const rowOf = (id: number) =>
    table.columns.map((each) => shownText(editor, readCell(editor, id, each), each));
  const lines = () => table.idsOf({ top: 0, bottom: Infinity }).map((id) => rowOf(id).join('|'));
  /** A cell is named as in a spreadsheet: B3. */
  const go = (...cells: string[]) => {
    const [active, corner] = cells.map((cell) => ({
      row: Number(cell.slice(1)) - 1,
      column: cell.charCodeAt(0) - 65,
    }));
    table.select(active, corner);
  };
  return {
    ...base,
    table,
    column,
    lines,
    go,
    labels: () => table.columns.map(({ label }) => label),
    at: () => String.fromCharCode(65 + table.cursor.corner.column) + (table.cursor.corner.row + 1),
    type: (cell: string, typed: string) => {
      go(cell);
      return typeInCell(table, { ...table.activeCell!, merge: {}, keepsFormat: false }, typed);
    },
    formula: (label: string, line: string) =>
      editor.edit('Formula', () => setColumnFormula(table, column(label), line)),
    toast: () => editor.notifications.find('toast')?.text,
    text: () => editor.doc.text.whole(),
  };
}

describe('rows and columns', () => {
  it('are the shown nodes and their data, without looks or settings', () => {
    const { labels, lines } = testTable(
      'T\n layout: tree\n units:\n  cost: $\n > a\n  color: red\n  cost: 1250.5\n  year: 2007\n  side: north\n  tags:\n   : x\n   : y\n  attributes:\n   shape: long\n  - see\n   > @b\n > b\n  _id: b\n  done: true',
    );
    expect(labels()).toEqual(['Node', 'cost', 'year', 'side', 'tags', 'shape', 'done']);
    expect(lines()).toEqual(['T||||||', 'a|$1,250.50|2007|north|x, y|long|', 'b||||||true']);
  });

  it('follow folds, the focus, and edits of the text', () => {
    const { editor, idOf, labels, lines } = testTable(TRIP);
    expect(labels()).toEqual(['Node', 'cost', 'nights']);
    editor.editText(TRIP.replace('cost: 40', 'line: 7').replaceAll('nights', 'days'));
    expect(labels()).toEqual(['Node', 'cost', 'days', 'line']);
    toggleFolds(editor, [idOf('Stay')]);
    expect(lines()).toEqual(['Trip|||', 'Stay|||', 'Bus|||7']);
    focusOn(editor, idOf('Stay'));
    expect(lines()).toEqual(['Stay||', 'Hotel|120|3', 'Camp|15|2']);
  });

  it('show totals without their helpers, and remove them together', () => {
    const { editor, table, column, labels, lines, text } = testTable(TRIP);
    editor.edit('Totals', (world) => showTotals(world, world.title.id, 'cost'));
    expect([labels(), lines()[0]]).toEqual([['Node', 'cost', 'nights', 'total cost'], 'Trip|||175']);
    removeColumn(table, column('total cost'));
    expect([labels(), text()]).toEqual([['Node', 'cost', 'nights'], TRIP]);
  });
});

describe('the cursor', () => {
  it('shares its rows with the selection', () => {
    const { go, at, select, selected, table } = testTable(TRIP);
    go('B3', 'C5');
    expect(selected()).toEqual(['Bus', 'Camp', 'Hotel']);
    select('Stay');
    expect([at(), table.bounds]).toEqual(['B2', { top: 1, bottom: 1, left: 1, right: 1 }]);
  });

  it('jumps to the edges of the data, and steps from row to row', () => {
    const { table, go, at } = testTable(TRIP);
    go('C1');
    const jump = () => moveCursor(table, { key: 'ArrowDown', isFar: true }) && at();
    expect([jump(), jump(), jump(), jump()]).toEqual(['C3', 'C4', 'C5', 'C5']);
    expect(stepCursor(table, 1)).toBe(false);
    go('C2');
    expect(stepCursor(table, 1) && at()).toBe('A3');
  });
});

describe('typing', () => {
  it('reads numbers as people write them, and as the table prints them', () => {
    const { type, lines, text } = testTable(TRIP);
    type('B3', '$1,250');
    type('B4', lines()[2].split('|')[1]);
    expect(lines().slice(2)).toEqual(['Hotel|$1,250|3', 'Camp|$1,250|2', 'Bus|$40|']);
    expect(text()).toContain('cost: 1250');
  });

  it('reads ticks, tags and attributes, and refuses what a built-in cannot hold', () => {
    const { type, table, go, lines, toast } = testTable(
      'T\n > a\n  done: false\n  tags:\n   : x\n  attributes:\n   color: tan\n > b',
    );
    type('B3', 'yes');
    type('C3', 'p, q');
    type('D3', 'ripe');
    go('B2');
    toggleTicks(table);
    expect([type('B2', 'soon'), toast()]).toEqual([false, '“done” needs true or false, not “soon”.']);
    expect(lines().slice(1)).toEqual(['a|true|x|tan', 'b|true|p, q|ripe']);
  });

  it('keeps a key with a dot as one key', () => {
    const { type, text } = testTable('T\n > a\n  "No. of legs": 4\n > b');
    type('B3', '2');
    expect(text().match(/No\. of legs/g)).toHaveLength(2);
  });

  it('is refused while the text has an error', () => {
    const { editor, type, lines } = testTable(TRIP);
    editor.editText(`${TRIP}-`);
    expect([type('B3', '1'), lines()[2]]).toEqual([false, 'Hotel|120|3']);
  });
});

describe('a range', () => {
  it('is filled down in one step', () => {
    const { table, go, expectText } = testTable(TRIP);
    go('B3', 'C5');
    fillDown(table);
    expectText(
      TRIP.replace('15', '120').replace('nights: 2', 'nights: 3').replace('40', '120\n  nights: 3'),
      1,
    );
  });

  it('is cleared in one step, and its columns stay', () => {
    const { table, go, labels, expectText } = testTable(TRIP);
    go('C1', 'C5');
    clearCells(table);
    expect(labels()).toContain('nights');
    expectText(TRIP.replace(/ *nights.*\n/g, ''), 1);
  });

  it('is copied as text that pastes back the same, and that no spreadsheet runs', () => {
    const source = testTable('T\n > "=1+1"\n  x: -5\n  y: "two\\nlines"\n > b\n  y: "\\"q\\""');
    selectAllCells(source.table);
    const copied = copyCells(source.table);
    expect(copied).toBe('T\t\t\n\'=1+1\t-5\t"two\nlines"\nb\t\t"""q"""');
    const target = testTable('Empty');
    pasteCells(target.table, copied);
    expect([target.labels(), target.lines()]).toEqual([['Node', 'column 2', 'column 3'], source.lines()]);
  });

  it('takes one pasted value in all its cells, without a line break', () => {
    const { table, go, expectText } = testTable(TRIP);
    go('B3', 'B5');
    pasteCells(table, '1,250\r\n');
    expectText(TRIP.replace(/cost: \d+/g, 'cost: 1250'), 1);
  });

  it('adds rows for a paste past the end, in the same step', () => {
    const { table, go, selected, expectText } = testTable(TRIP);
    go('A5');
    pasteCells(table, 'Bus\t41\nTaxi\t9\nFerry\t\n');
    expect(selected()).toEqual(['Ferry', 'Taxi', 'Bus']);
    expectText(`${TRIP.replace('40', '41')} > Taxi\n  cost: 9\n > Ferry\n`, 1);
  });
});

describe('rows', () => {
  it('are added after the active one, and deleted with their branches', () => {
    const { table, go, type, at, lines } = testTable(TRIP);
    go('C3');
    addRow(table, {});
    type(at(), 'Inn');
    expect([lines()[3], table.rows.at(3).level]).toEqual(['Inn||', 3]);
    go('A2');
    deleteRows(table);
    expect(lines()).toEqual(['Trip|', 'Bus|40']);
  });

  it('are sorted among siblings, hold still as they are edited, and can give the map their order', () => {
    const { table, column, type, lines, text, expectText } = testTable(TRIP);
    table.show('node', { column: column('cost'), direction: 1 });
    const sorted = ['Trip||', 'Bus|40|', 'Stay||', 'Camp|15|2', 'Hotel|120|3'];
    expect([lines(), text()]).toEqual([sorted, TRIP]);
    type('B4', '999');
    expect(lines()[3]).toBe('Camp|999|2');
    table.editor.doc.undo();
    keepOrder(table);
    expect([lines(), table.state.sort]).toEqual([sorted, undefined]);
    expectText(
      'Trip\n > Bus\n  cost: 40\n  color slot: 2\n > Stay\n  color slot: 1\n  > Camp\n   cost: 15\n   nights: 2\n  > Hotel\n   cost: 120\n   nights: 3\n',
      1,
    );
  });

  it('keeps the selection when its order is undone', () => {
    const { editor, table, column, idOf } = testTable(TRIP);
    table.show('node', { column: column('cost'), direction: 1 });
    editor.select([idOf('Camp')]);
    keepOrder(table);
    editor.doc.undo();
    expect(editor.state.selection).toEqual([idOf('Camp')]);
  });
});

describe('a column', () => {
  it('takes a formula, which a row’s own value beats until that is cleared', () => {
    const { table, column, type, formula, lines } = testTable(TRIP);
    addColumn(table, 'sum');
    type('D4', '1');
    formula('sum', 'self.cost * self.nights');
    expect(lines().slice(2)).toEqual(['Hotel|120|3|360', 'Camp|15|2|1', 'Bus|40||']);
    expect(table.columnIndex.storedCount(column('sum'))).toBe(1);
    clearColumn(table, column('sum'));
    expect(lines()[3]).toBe('Camp|15|2|30');
  });

  it('has a formula’s error in the cell that it fails for', () => {
    const { editor, table, column, idOf, type, formula } = testTable(TRIP);
    addColumn(table, 'twice');
    formula('twice', '2 * self.cost');
    type('B5', 'free');
    const errors = ['Bus', 'Camp'].map((row) => readCell(editor, idOf(row), column('twice')).error);
    expect(errors).toEqual([expect.stringContaining('not the text “free”'), undefined]);
  });

  it('is renamed in its place, with its unit, its totals and the formulas that read it', () => {
    const { editor, table, column, type, labels, lines, text } = testTable(TRIP);
    type('B3', '$120');
    editor.edit('Totals', (world) => showTotals(world, world.title.id, 'cost'));
    const before = lines();
    renameColumn(table, column('cost'), 'price');
    expect([labels(), lines()]).toEqual([['Node', 'price', 'nights', 'total price'], before]);
    expect(text()).not.toContain('cost');
    editor.doc.undo();
    expect(labels()).toEqual(['Node', 'cost', 'nights', 'total cost']);
  });

  it('is removed with its formula, and leaves no trace', () => {
    const { table, column, type, formula, labels, text } = testTable(TRIP);
    addColumn(table, 'sum', column('cost'));
    expect(labels()).toEqual(['Node', 'cost', 'sum', 'nights']);
    formula('sum', 'self.cost + 1');
    type('C3', '5');
    removeColumn(table, column('sum'));
    expect([labels(), text()]).toEqual([['Node', 'cost', 'nights'], TRIP]);
  });

  it.each(['', 'cost', '_id', 'like'])('cannot be named “%s”', (name) => {
    const { table, column } = testTable(TRIP);
    expect([addColumn(table, name), renameColumn(table, column('nights'), name)]).toEqual([false, false]);
  });
});

describe('a table of links', () => {
  it('edits their labels, ends and data, and takes a formula', () => {
    const { table, type, formula, labels, lines, selected, toast } = testTable(NETWORK);
    table.show('link');
    addColumn(table, 'twice');
    formula('twice', '2 * self.weight');
    for (const [cell, text] of Object.entries({ A1: 'b', B1: 'likes', C1: 'c', D1: '4' })) type(cell, text);
    expect([labels(), lines(), selected()]).toEqual([
      ['Source', 'Label', 'Target', 'weight', 'twice'],
      ['b|likes|c|4|8'],
      ['likes'],
    ]);
    expect([type('C1', 'z'), toast()]).toEqual([false, 'No node has the text “z”.']);
    table.show('node');
    expect(labels()).toEqual(['Node']);
  });

  it('renames a column without touching the nodes’ property of the same name', () => {
    const { editor, table, column, formula, lines } = testTable(
      NETWORK.replace('_id: b', '_id: b\n weight: 70'),
    );
    addColumn(table, 'half');
    formula('half', 'self.weight / 2');
    table.show('link');
    addColumn(table, 'share');
    formula('share', 'self.weight / sum(links.weight)');
    renameColumn(table, column('weight'), 'strength');
    expect([table.columns[3].name, lines()]).toEqual(['strength', ['a|knows|b|2|1']]);
    table.show('node');
    expect([lines()[2], editor.evaluator.warnings()]).toEqual(['b|70|35', []]);
  });

  it('adds the links that are pasted with their ends', () => {
    const { table, lines, checkText } = testTable('Net\n\na\n\nb\n');
    table.show('link');
    pasteCells(table, 'a\tto\tb\nb\t\ta');
    expect(lines()).toEqual(['a|to|b', 'b||a']);
    checkText();
  });
});
