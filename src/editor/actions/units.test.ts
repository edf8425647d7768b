import { expect, it } from 'vitest';
import { formatQuantity } from '../../layout-model/text/quantities.ts';
import { setFormula } from '../../meta/formula/build.ts';
import { showTotals } from '../../meta/operations/charts.ts';
import { testEditor } from '../testing/test-editor.ts';
import { togglePropertyNodes } from './property-nodes.ts';
import { setUnit } from './units.ts';

const TRIP = 'Trip\n > Train\n  cost: 1200.5\n  hours: 3\n > Bus\n  cost: 20\n  hours: 1\n';

function open(text = TRIP) {
  const opened = testEditor(text);
  const drawnAs = (id: number, kind: string) => {
    const part = opened.editor.layoutModel.appearance.nodeBox(id).parts.find((one) => one.kind === kind);
    return part && 'text' in part ? part.text : undefined;
  };
  return { ...opened, drawnAs, valueOf: (caption: string) => drawnAs(opened.idOf(caption), 'value') };
}

it.each([
  [1200, '$', '$1,200'],
  [-12.5, '€', '-€12.50'],
  [40, 'R$/h', 'R$40/h'],
  [2.5, 'kg', '2.5\u00a0kg'],
  [50, '%', '50%'],
  [20, '°C', '20\u00a0°C'],
  [90, '°', '90°'],
  [5, '₽', '5\u00a0₽'],
  ['soon', '$', 'soon'],
])('writes %s with %s as %s', (value, sign, expected) => {
  expect(formatQuantity(value, sign)).toBe(expected);
});

it.each([
  ['sum(children.cost)', '$1,220.50'],
  ['round(max(children.cost) * 2) + 1', '$2,402'],
  ['sum(children.cost) / count(children.cost)', '$610.25'],
  ['if(sum(children.hours) > 1, min(children.cost), 0)', '$20'],
  ['sum(children.hours)', '4\u00a0h'],
  ['count(children.cost)', '2'],
  ['min(children.cost) / max(children.cost)', '0.0167'],
  ['min(children.cost) * min(children.hours)', '20'],
  ['min(children.cost) + min(children.hours)', '21'],
])('shows %s as %s', (formula, expected) => {
  const { editor, idOf, valueOf } = open();
  setUnit(editor, 'cost', '$');
  setUnit(editor, 'hours', 'h');
  editor.edit('Formula', (world) => setFormula(world, idOf('Trip'), 'value', formula));
  expect(valueOf('Trip')).toBe(expected);
});

it('follows a change of unit in a chart’s totals and in property nodes', () => {
  const { editor, idOf, valueOf, drawnAs } = open();
  editor.edit('Total', (world) => showTotals(world, idOf('Trip'), 'cost'));
  togglePropertyNodes(editor, idOf('Train'));
  const captions = () => editor.layoutModel.tree.children(idOf('Train')).map((id) => drawnAs(id, 'text'));
  expect([valueOf('Trip'), valueOf('Bus')]).toEqual(['1,220.5', '20']);
  setUnit(editor, 'cost', '£');
  expect([valueOf('Trip'), valueOf('Bus')]).toEqual(['£1,220.50', '£20']);
  expect(captions()).toContain('£1200.5');
  editor.doc.undo();
  expect(valueOf('Bus')).toBe('20');
});

it('stores units on the title, and leaves other data of that name alone', () => {
  const { editor, expectText } = open('T\n');
  setUnit(editor, 'cost', '$');
  expectText('T\n units:\n  cost: $\n', 1);
  setUnit(editor, 'cost', '');
  expect(editor.doc.text.whole()).toBe('T\n');
  for (const text of ['T\n units: 12\n', 'T\n units:\n  sold: 12\n'])
    expect(setUnit(open(text).editor, 'cost', '$')).toBe(false);
});
