import { expect, test } from 'vitest';
import { branchColorOf, resolveNodeColors } from '../../layout-model/style/colors.ts';
import { effectiveValue } from '../../layout-model/style/effective-value.ts';
import { PARSER } from '../../markup/libraries.ts';
import { LIGHT } from '../../theme/theme.ts';
import { testEditor } from '../testing/test-editor.ts';
import { copyStyle, pasteStyle } from './style.ts';

const TREE = 'T\n > a\n  > a1\n  > a2\n   shape: box\n   color: red\n > b\n  > b1\n';

test.each([
  ['a', 'b1'],
  ['a1', 'b1'],
  ['a1', 'b'],
  ['a2', 'b'],
])('the style of %s gives %s its colours', (source, target) => {
  const { editor, idOf, select } = testEditor(TREE);
  const lookOf = (name: string) => {
    const branch = branchColorOf(editor.layoutModel, LIGHT, idOf(name));
    const { fill, textColor, isSolid } = resolveNodeColors(editor.layoutModel, LIGHT, idOf(name), branch);
    const channels = [fill >> 16, (fill >> 8) & 255, fill & 255];
    return { branch, textColor, isSolid, channels };
  };
  select(target);
  pasteStyle(editor, copyStyle(editor, idOf(source)));
  const { channels, ...wanted } = lookOf(source);
  expect(lookOf(target)).toMatchObject(wanted);
  lookOf(target).channels.forEach((channel, index) =>
    expect(Math.abs(channel - channels[index])).toBeLessThan(2),
  );
});

test('nothing is stored where the defaults already look the same', () => {
  const t = testEditor(TREE);
  t.select('a2');
  pasteStyle(t.editor, copyStyle(t.editor, t.idOf('a1')));
  t.expectText(TREE.replace('   shape: box\n   color: red\n', ''), 1);
});

test('a style goes to several in another world, over its defaults but not over a meta link', () => {
  const from = testEditor('T\n > a\n  color: red\n  note: mine\n');
  const head = 'U\n protometa:\n  node:\n   shape: box\n';
  const t = testEditor(`${head} > x\n > y\n  = color\n   > blue\n`);
  t.select('x', 'y');
  pasteStyle(t.editor, copyStyle(from.editor, from.idOf('a')));
  expect(t.editor.notifications.find('toast')?.text).toBe('A meta link still sets “color”.');
  t.expectText(
    `${head} > x\n  color: red\n  shape: bubble\n > y\n  shape: bubble\n  = color\n   > blue\n`,
    1,
  );
});

test('a link takes a link’s look, and keeps a route that is its own data', () => {
  const t = testEditor(
    'T\n - one\n  line: dotted\n  route: elbow\n  > a\n - two\n  > b\n - three\n  route: 66\n  > c\n',
  );
  const looks = (name: string) =>
    ['color', 'line', 'route'].map((key) => effectiveValue(t.editor.layoutModel, t.idOf(name), key));
  t.select('two', 'three');
  pasteStyle(t.editor, copyStyle(t.editor, t.idOf('one')));
  expect(looks('two')).toEqual(looks('one'));
  expect(looks('three')).toEqual(looks('one').with(2, 66));
});

test.each([
  ['***a***', 'b', '***b***'],
  ['**a**', '*b*', '**b**'],
  ['**a**', 'b *c* d', '**b *c* d**'],
  ['a', '**b**', 'b'],
  ['a', '**b** c', '**b** c'],
  ['**a** z', 'b', 'b'],
])('the style of %s makes %s into %s', async (source, target, expected) => {
  await PARSER.load();
  const node = (text: string) => `  > ${text}\n${text.includes('*') ? '   markup: markdown\n' : ''}`;
  const head = `T\n > main\n${node(source)}`;
  const t = testEditor(head + node(target));
  t.select(target);
  pasteStyle(t.editor, copyStyle(t.editor, t.idOf(source)));
  t.expectText(head + node(expected), target === expected ? 0 : 1);
});
