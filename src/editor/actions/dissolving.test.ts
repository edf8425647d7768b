import { expect, test } from 'vitest';
import { testEditor } from '../testing/test-editor.ts';

const at = (indent: string, x: number, y: number) =>
  `${indent}position:\n${indent} x: ${x}\n${indent} y: ${y}\n`;

function dissolve(text: string, ...captions: string[]) {
  const t = testEditor(text);
  t.select(...captions);
  const centres = (...names: string[]) => names.map((name) => t.editor.layoutModel.centre(t.idOf(name)));
  return {
    ...t,
    centres,
    go: () => t.press('Mod+Delete'),
    toast: () => t.editor.notifications.find('toast')?.text,
  };
}

test('the children take the node’s place, in order and with their labels, even if it was folded', () => {
  const t = dissolve(
    'T\n > p\n  > a\n  > n\n   folded: true\n   - why\n    > c\n     > c1\n   > d\n  > b\n',
    'n',
  );
  t.go();
  expect(t.selected()).toEqual(['c', 'd']);
  expect(t.toast()).toBeUndefined();
  t.expectText('T\n > p\n  > a\n  - why\n   > c\n    > c1\n  > d\n  > b\n', 1);
});

test('several go at once: nested ones, siblings and leaves, but never the title', () => {
  const t = dissolve(
    'T\n > p\n  > n\n   > a\n   > m\n    > b\n     > k\n      > c\n   > d\n  > leaf\n  > o\n   > e\n',
    'm',
    'T',
    'k',
    'n',
    'leaf',
    'o',
  );
  t.go();
  t.expectText('T\n > p\n  > a\n  > b\n   > c\n  > d\n  > e\n', 1);
});

test.each([
  ['a free node’s children', `T\nn\n${at(' ', 400, 300)} > a\n > b\n`, ['a', 'b']],
  ['a pinned node’s children', `T\n > n\n${at('  ', 400, 300)}  > a\n  > b\n`, ['a', 'b']],
  ['a pinned child', `T\n > n\n  > a\n${at('   ', 200, 150)}  > b\n`, ['a']],
])('%s stay where they are drawn', (_what, text, names) => {
  const t = dissolve(text, 'n');
  const before = t.centres(...names);
  t.go();
  t.checkText();
  t.centres(...names).forEach(({ x, y }, index) =>
    expect(Math.hypot(x - before[index].x, y - before[index].y)).toBeLessThan(1),
  );
});

test('in Sides the children stay on the node’s side, and a side that is data stays as it is', () => {
  const t = dissolve(
    'T\n layout: sides\n > n\n  > a\n  > b\n  > c\n  > d\n > z\n  > y\n   side: fries\n',
    'n',
    'z',
  );
  t.go();
  expect(t.centres('a', 'b', 'c', 'd').map(({ x }) => Math.sign(x))).toEqual([1, 1, 1, 1]);
  expect(t.editor.evaluator.get(t.idOf('y'), 'side')).toBe('fries');
});

test('the links that go with the node are counted, and the nodes that hung from them are kept', () => {
  const node =
    '  - why\n   > n\n    _id: n\n    = radius\n     > 20\n    - see\n     - note\n      > h1\n     > @q\n    > c\n';
  const t = dissolve(
    `T\n > p\n${node} > q\n  _id: q\n  - back\n   - note\n    > h2\n   > @n\n  = radius\n   > @n\n`,
    'n',
  );
  t.go();
  expect(t.toast()).toBe(
    'Also deleted: 1 link label, 2 cross links and 1 meta link. Left without a target: 1 meta link.',
  );
  t.expectText(
    'T\n > p\n  - note\n   > h1\n  > c\n > q\n  _id: q\n  = radius\n   > @n\n  - note\n   > h2\n',
    1,
  );
});
