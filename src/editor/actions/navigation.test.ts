import { expect, test } from 'vitest';
import { NO_ID } from '../../world/records.ts';
import { testEditor } from '../testing/test-editor.ts';
import { chooseLinkEnd, chooseLinkTarget } from './choosing.ts';

const WEB = 'T\n - up\n  > a\n   _id: a\n   - out\n    > @b\n   > a1\n > b\n  _id: b\n  - in\n   > @a\n';

test('arrows go to what lies that way, and with Shift extend the selection and take it back', () => {
  const { select, selected, press } = testEditor('T\n layout: sides\n > a\n  > a1\n  > a2\n  > a3\n');
  select('T');
  press('Right');
  press('Right');
  expect(selected()).toEqual(['a2']);
  press('Up');
  for (const key of ['Shift+Down', 'Shift+Down', 'Shift+Up']) press(key);
  expect(selected()).toEqual(['a1', 'a2']);
  press('Mod+A');
  expect(selected()).toEqual(['T', 'a', 'a1', 'a3', 'a2']);
});

test.each([
  ['list', 'Down Down Down Down Up Left Left Right', 'a a1 a2 b a2 a T a'],
  ['list', 'Down Down Right Down Down Down Down Down', 'a a1 a1 a2 b b1 c c'],
  [
    'timeline',
    'Right Up Up Down Down Right Down Left Right Right Left Left Left',
    'a a2 a1 a2 a b b1 b c c b a T',
  ],
  ['fishbone', 'Left Down Down Right Left Up Down Left Right Right Right', 'a a1 a2 a b b1 b c b a T'],
  ['up', 'Up Up Down Left Down', 'b b1 b a T'],
])('in %s the arrows follow the lines that are drawn: %s', (layout, keys, expected) => {
  const { select, selected, press } = testEditor(
    `T\n layout: ${layout}\n > a\n  > a1\n  > a2 is far wider\n > b\n  > b1\n > c\n`,
  );
  select('T');
  const way = keys.split(' ').map((key) => (press(key), selected()[0].split(' ')[0]));
  expect(way.join(' ')).toBe(expected);
});

test('with Mod, the arrows go to the parent and the first child, whichever way those lie', () => {
  const { selected, press } = testEditor(WEB);
  const way = ['Right', 'Right', 'Right', 'Left', 'Left', 'Left'].map(
    (key) => (press(`Mod+${key}`), selected()[0]),
  );
  expect(way).toEqual(['a', 'a1', 'a1', 'a', 'T', 'T']);
});

test('one key cycles through a node’s links, and Space follows one', () => {
  const { select, selected, press } = testEditor(WEB);
  select('a');
  const round = Array.from({ length: 6 }, () => (press('Mod+J'), selected()[0]));
  expect(round).toEqual(['up', 'out', 'in', 'a', 'up', 'out']);
  press('Space');
  expect(selected()).toEqual(['b']);
});

test('a link is made to what is chosen, even behind a fold, and Esc gives up', () => {
  const { editor, idOf, press, expectText } = testEditor('T\n > a\n  folded: true\n  > a1\n > b\n');
  chooseLinkTarget(editor, idOf('b'));
  press('Escape');
  expect(editor.state.choosing).toBeUndefined();
  chooseLinkTarget(editor, idOf('b'));
  editor.state.choosing?.choose(idOf('a1'));
  expect(editor.layoutModel.tree.isShown(idOf('a1'))).toBe(true);
  expectText('T\n > a\n  folded: true\n  > a1\n   _id: _a1\n > b\n  > @_a1\n', 1);
});

test('either end of a link moves to what Enter chooses', () => {
  const { editor, idOf, select, selected, press, expectText } = testEditor(
    'T\n > a\n  - l\n   > @b\n > b\n  _id: b\n',
  );
  for (const [end, to] of [
    ['source', 'b'],
    ['target', 'a'],
  ] as const) {
    chooseLinkEnd(editor, idOf('l'), end);
    select(to);
    press('Enter');
    expect(selected()).toEqual(['l']);
  }
  expectText('T\n > a\n  _id: _a\n > b\n  _id: b\n  - l\n   > @_a\n', 2);
});

test('a link that would put a node under itself stays associative', () => {
  const text = 'T\n > a\n  _id: a\n  > b\n   - l\n    > @a\n';
  const { editor, select, run, expectText } = testEditor(text);
  select('l');
  run('make-hierarchical');
  expect(editor.notifications.find('toast')?.text).toMatch(/under itself/);
  expectText(text, 0);
});

test('selecting several goes on until it is ended', () => {
  const { editor, idOf, selected, run } = testEditor(WEB);
  run('select-several');
  for (const caption of ['a', 'b', 'T']) editor.state.choosing?.choose(idOf(caption));
  expect(selected()).toEqual(['a', 'b']);
  expect(editor.state.choosing?.prompt).toMatch(/2 selected/);
});

test('focus shows one branch, unfolded, and leads back out', () => {
  const text = 'T\n > a\n  > b\n   folded: true\n   > c\n';
  const { editor, idOf, select, press, expectText } = testEditor(text);
  const { tree } = editor.layoutModel;
  select('b');
  press('Mod+]');
  expect(['a', 'b', 'c'].map((caption) => tree.isShown(idOf(caption)))).toEqual([false, true, true]);
  press('Mod+[');
  expect(tree.roots()).toEqual([idOf('a')]);
  press('Escape');
  press('Escape');
  expect(editor.state.visibility.focus).toBe(NO_ID);
  expectText(text, 0);
});
