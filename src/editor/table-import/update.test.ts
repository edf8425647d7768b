import { describe, expect, it } from 'vitest';
import { readCsv } from '../../formats/csv/read.ts';
import { Report } from '../../formats/report.ts';
import type { TableChoices } from '../../formats/tables/options.ts';
import { findIdColumn, readTable, type TableReading } from '../../formats/tables/read-table.ts';
import { exported, lines } from '../../formats/testing/files.ts';
import { writeSyntaxTree } from '../../syntax/write.ts';
import { parentNodeOf } from '../../world/tree.ts';
import { testEditor } from '../testing/test-editor.ts';
import { applyUpdate } from './apply-update.ts';
import { withCharts, type TableCharts } from './charts.ts';
import { describeUpdate, planUpdate } from './plan-update.ts';
import { recogniseWorld, sampleWorld } from './recognise.ts';

function read(csv: string, choices: TableChoices = {}): TableReading {
  const source = { text: csv.replace('\ufeff', '').replaceAll('\r', ''), bytes: Buffer.from(csv) };
  return readTable(readCsv(source, new Report()), choices, 't', new Report());
}

function worldOf(csv: string, choices: TableChoices = {}, charts: TableCharts = {}): string {
  const { tree, plan } = read(csv, choices);
  return writeSyntaxTree({
    ...withCharts(tree, charts, plan.shape === 'edges'),
    formatting: { indent: ' ', compact: true },
  });
}

/** Updates a world as the dialog does, with the choices that it recognises. */
function updated(text: string, csv: string) {
  const test = testEditor(text);
  const { editor } = test;
  const reading = read(csv, recogniseWorld(sampleWorld(editor.world), read(csv)));
  const isGraph = reading.plan.shape === 'edges';
  const table = {
    ...reading,
    nodes: reading.tree.nodes,
    idKey: findIdColumn(reading),
    isGraph,
    isExport: csv.startsWith('\ufeff'),
  };
  const update = planUpdate(editor, table);
  const said = describeUpdate(editor.world, update, isGraph, true);
  applyUpdate(editor, update);
  return {
    ...test,
    said,
    valueOf: (caption: string, name: string) => editor.evaluator.get(test.idOf(caption), name),
  };
}

describe('importing a table again', () => {
  it('changes values in one step, keeps the rest, and says what it did', () => {
    const start = [
      'Trip',
      ' > Hotel',
      '  Cost: 1',
      '  color: red',
      '  folded: true',
      '  > Room',
      ' > Food',
      '  Cost: 2',
      '  Who: Al',
      ' > Bus',
    ];
    const { expectText, said } = updated(
      lines(...start),
      'Item,Cost,Who,color\nFood,2,,\nHotel,5,,blue\nTaxi,7,,',
    );
    const hotel = [
      '  Cost: 5',
      '  color: red',
      '  folded: true',
      '  attributes:',
      '   color: blue',
      '  > Room',
    ];
    expectText(
      lines('Trip', ' > Hotel', ...hotel, ' > Food', '  Cost: 2', ' > Bus', ' > Taxi', '  Cost: 7'),
      1,
    );
    expect(said).toEqual([
      'Matched 2 nodes, and changed 3 values.',
      'Added 1 node: “Taxi”.',
      'Not found in the table, and kept: “Bus”.',
    ]);
  });

  it('keeps a chart, whose totals follow', () => {
    const world = worldOf('Item,Cost\nA,$1\nB,$2', {}, { size: 'Cost', color: 'Cost', totals: 'Cost' });
    const { valueOf } = updated(world, 'Item,Cost\nA,$10\nB,$2\nC,$5');
    expect(valueOf('t', 'value')).toBe(17);
    expect(valueOf('A', 'radius')).toBeGreaterThan(valueOf('C', 'radius') as number);
  });

  it('keeps a formula', () => {
    const world = lines('T', ' > A', '  = Cost', '   > 4', ' > B', '  Cost: 1');
    const { expectText, said } = updated(world, 'Item,Cost\nA,9\nB,2');
    expectText(world.replace('Cost: 1', 'Cost: 2'));
    expect(said).toContain('Formulas go on giving “Cost”.');
  });

  it('follows an id through a new name, and finds a node that the user has moved', () => {
    const world = lines(
      'T',
      ' > Mine',
      '  > Bed',
      '   id: 1',
      '   n: 1',
      ' > Cot',
      '  id: 2',
      ' > Mat',
      '  id: 3',
    );
    updated(world, 'id,name,n\n1,Bed,5\n2,Crib,\n3,Mat,').expectText(
      world.replace('n: 1', 'n: 5').replace('Cot', 'Crib'),
    );
  });

  it('updates the branch that a table was pasted under', () => {
    const world = lines('T', ' > Costs', '  > A', '   n: 1', ' > Other');
    updated(world, 'name,n\nA,2\nB,3').expectText(
      lines('T', ' > Costs', '  > A', '   n: 2', '  > B', '   n: 3', ' > Other'),
    );
  });

  it('moves a row whose group has changed', () => {
    const world = worldOf('Task,State\nPlan,Open\nBuild,Open', { groupBy: ['State'] });
    const { editor, idOf } = updated(world, 'Task,State\nPlan,Done\nBuild,Open');
    expect(['Plan', 'Build'].map((task) => parentNodeOf(editor.world, idOf(task)))).toEqual(
      ['Done', 'Open'].map(idOf),
    );
  });

  it('updates the links of a graph', () => {
    const world = worldOf('source,target,w\nA,B,1\nB,C,2', {}, { size: 'w', sizesByLinks: true });
    const { said, editor } = updated(world, 'source,target,w\nA,B,8\nA,D,3');
    expect(said).toEqual([
      'Matched 1 link, and changed 1 value.',
      'Added 1 node: “D”.',
      'Added 1 link.',
      'Not found in the table, and kept: “B → C”.',
    ]);
    expect(editor.doc.text.whole()).toMatch(/w: 8\n {2}> @B\n -\n {2}w: 3\n {2}> @/);
  });

  it('takes back its own export, edited, and stores none of the results in it', () => {
    const world = worldOf('Item,Cost\nA,1\nB,2', {}, { size: 'Cost', totals: 'Cost' }).replace(
      '  Cost: 2\n',
      '  Cost: 2\n  note: old\n',
    );
    const csv = `\ufeff${exported(world, 'csv').text}`;
    updated(world, csv).expectText(world, 0);
    updated(world, csv.replace('old', 'new')).expectText(world.replace('old', 'new'), 1);
  });
});

describe('a world made from a table', () => {
  const CSV =
    'land,part,year,pop\nPeru,South,1990,1\nPeru,South,2000,2\nCuba,North,1990,3\nCuba,North,2000,4';
  const recognised = (world: string, csv = CSV) =>
    recogniseWorld(sampleWorld(testEditor(world).editor.world), read(csv));

  it.each<TableChoices>([
    { text: 'year', groupBy: ['part', 'land'] },
    { text: 'land', groupBy: ['part'], only: { column: 'year', value: '2000' } },
  ])('tells the choices %j', (choices) => expect(recognised(worldOf(CSV, choices))).toMatchObject(choices));

  it.each<TableCharts>([{}, { totals: 'pop', size: 'pop', color: 'part' }])(
    'is updated from its own export, with its groups once: %j',
    (charts) => {
      const world = worldOf(
        'land,part,pop\nPeru,South,11\nChile,South,20\nCuba,North,40',
        { text: 'land', groupBy: ['part'] },
        charts,
      );
      const csv = `\ufeff${exported(world, 'csv').text}`;
      updated(world, csv).expectText(world, 0);
      const { said, valueOf } = updated(world, csv.replace(/,11(?=\r?\n)/, ',12'));
      expect([said[0], valueOf('Peru', 'pop')]).toEqual([expect.stringMatching(/changed 1 value/), 12]);
    },
  );

  it('takes no ids from its export once the rows have been sorted', () => {
    const world = lines('Trip', ' > Hotel', '  cost: 1', ' > Train', '  cost: 2');
    const [header, ...rows] = exported(world, 'csv').text.trim().split(/\r?\n/);
    updated(world, `\ufeff${[header, ...rows.reverse()].join('\n')}`).expectText(world, 0);
  });

  it('is told from another', () => {
    expect(recognised(lines('Trip', ' > Hotel', ' > Train'))).toBeUndefined();
    expect(recognised(worldOf('path,n\na/b,1\na/c,2'), 'path,n\na/b,3\na/c,4')).toEqual({});
  });
});

it('gives groups the colour of the column that made them, and keeps it through an update', () => {
  const csv = 'Item,Day,Kind,Cost\nHotel,Mon,Stay,1\nBus,Tue,Move,2\nTaxi,Mon,Move,3\n';
  const text = worldOf(csv, { groupBy: ['Kind', 'Day'] }, { color: 'Kind' });
  const { valueOf, said } = updated(text, csv.replace('Move,2', 'Move,5'));
  expect(said).toEqual(['Matched 8 nodes, and changed 1 value.']);
  expect([valueOf('Move', 'color'), valueOf('Tue', 'color')]).toEqual(Array(2).fill(valueOf('Bus', 'color')));
  expect(valueOf('Stay', 'color')).toBe(valueOf('Hotel', 'color'));
  expect(valueOf('Stay', 'color')).not.toBe(valueOf('Move', 'color'));
});
