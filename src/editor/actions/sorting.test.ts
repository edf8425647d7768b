import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { captionOf } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';
import { testEditor } from '../testing/test-editor.ts';
import { reorder } from './moving.ts';
import { sortableProperties, sortChildren } from './sorting.ts';

function sorted(text: string, direction: 1 | -1, property?: string) {
  const { editor } = testEditor(text);
  sortChildren(editor, direction, property);
  return childrenOf(editor.world, editor.world.title.id).map((id) => captionOf(editor.world.node(id)));
}

test('texts sort naturally, after numbers, and empty ones go last', () => {
  const text = 'T\n > item 10\n > ""\n > Zoo\n > 1.5\n > éclair\n > item 2\n > -3\n > 1.25\n';
  const ascending = ['-3', '1.25', '1.5', 'éclair', 'item 2', 'item 10', 'Zoo'];
  expect(sorted(text, 1)).toEqual([...ascending, '']);
  expect(sorted(text, -1)).toEqual([...ascending.toReversed(), '']);
});

test('in both directions, equal values keep their order and missing ones go last', () => {
  const text = 'T\n > none\n > a\n  n: 10\n > b\n  n: 9\n > c\n  n: 10\n';
  expect(sorted(text, 1, 'n')).toEqual(['b', 'a', 'c', 'none']);
  expect(sorted(text, -1, 'n')).toEqual(['a', 'c', 'b', 'none']);
});

test('computed values are offered and sorted by, and looks are not offered', () => {
  const budget = readFileSync('assets/budget.qtd', 'utf8');
  expect(sortableProperties(testEditor(budget).editor)).toEqual(['cost', 'value']);
  expect(sorted(budget, -1, 'cost')).toEqual(['Home', 'Food', 'Savings', 'Travel', 'Fun']);
});

test('meta links and cross links keep their places, and labels follow their nodes', () => {
  const t = testEditor('T\n > p\n  _id: p\n  - why\n   > b\n  = radius\n   > 20\n  > @p\n  > a\n');
  t.select('p');
  t.run('sort-ascending');
  t.expectText('T\n > p\n  _id: p\n  > a\n  = radius\n   > 20\n  > @p\n  - why\n   > b\n', 1);
});

test('in Sides a node changes places with the nearest sibling on its own side', () => {
  const child = (name: string) => ` > ${name}\n  side: ${name[0] === 'l' ? 'left' : 'right'}\n`;
  const t = testEditor(`T\n layout: sides\n${['r1', 'l1', 'r2', 'l2'].map(child).join('')}`);
  const { world, layoutModel } = t.editor;
  const order = () => childrenOf(world, world.title.id).map((id) => captionOf(world.node(id)));
  const heightOf = (name: string) => layoutModel.centre(t.idOf(name)).y;
  t.select('r2', 'l2');
  t.run('move-earlier');
  expect(heightOf('r2')).toBeGreaterThan(heightOf('r1'));
  expect(heightOf('l2')).toBeGreaterThan(heightOf('l1'));
  t.select('l2');
  t.run('move-earlier');
  expect(order()).toEqual(['r2', 'l2', 'r1', 'l1']);
  reorder(t.editor, -1, true);
  expect(order()).toEqual(['l2', 'r2', 'r1', 'l1']);
});
