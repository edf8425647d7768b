import { expect, test } from 'vitest';
import { readPasted } from '../../formats/pasted/read.ts';
import { testEditor } from '../testing/test-editor.ts';
import type { ClipboardContent } from './content.ts';
import { copy, cut } from './copy.ts';
import { duplicate } from './insert.ts';
import { paste } from './paste.ts';

const READERS = { read: readPasted };
const IMAGE = 'data:image/png;base64,AA';
const BRANCH = ` # why
 - label
  color: red
  > a
   _id: a
   image: p
   = radius
    > 40
   > a1
    done: true
    - back
     > @a
    - out
     > @b
`;
const HEAD = `T\n _images:\n  p: ${IMAGE}\n`;
const TAIL = ' > b\n  _id: b\n  - in\n   > @a\n > c\n';
const WORLD = HEAD + BRANCH + TAIL;
const indented = (text: string): string => text.replace(/^ /gm, '  ');

function copied(text: string, ...captions: string[]): ClipboardContent {
  const { editor, select } = testEditor(text);
  select(...captions);
  return copy(editor)!;
}

test('other programs get an outline, or one node’s text, with no markup let through', () => {
  const text = 'T\n > a\n  = radius\n   > 40\n  > <b>\n > c\n';
  const content = copied(text, 'c', 'a');
  expect(content.text).toBe('- a\n\t- <b>\n- c\n');
  expect(content.html).toContain('<ul><li>a<ul><li>&#60;b&#62;</li></ul></li><li>c</li></ul>');
  expect(copied(text, 'c').text).toBe('c');
});

test('a copy keeps everything, with fresh ids inside and the same targets outside', () => {
  const { editor, select, selected, expectText } = testEditor(WORLD);
  select('a');
  const content = copy(editor)!;
  select('c');
  paste(editor, content, READERS);
  expect(selected()).toEqual(['a']);
  expectText(WORLD + indented(BRANCH).replace('_id: a', '_id: a-2').replace('@a', '@a-2'), 1);
});

test('cut and paste keeps the ids and the links into the branch; a second paste is a copy', () => {
  const { editor, select, expectText } = testEditor(WORLD);
  select('a');
  const content = cut(editor)!;
  expect(editor.doc.text.whole()).toBe('T\n > b\n  _id: b\n  color slot: 2\n > c\n');
  select('c');
  paste(editor, content, READERS);
  expectText(HEAD + TAIL.replace('  - in', '  color slot: 2\n  - in') + indented(BRANCH), 2);
  select('T');
  paste(editor, content, READERS);
  expect(editor.doc.text.whole().match(/- in\n/g)).toHaveLength(1);
});

test('a made id that went with the cut link comes back with it', () => {
  const text = 'T\n > b\n  _id: _b\n > a\n  > @_b\n';
  const { editor, select, expectText } = testEditor(text);
  select('a');
  const content = cut(editor)!;
  select('T');
  paste(editor, content, READERS);
  expectText(text, 2);
});

test('another world gets the image under a free name, and is told of a link that cannot come', () => {
  const head = `U\n _images:\n  p: ${IMAGE}BB\n`;
  const { editor, expectText } = testEditor(`${head} > x\n`);
  paste(editor, copied(WORLD, 'a'), READERS);
  expect(editor.notifications.find('toast')?.text).toMatch(/^1 link was left out/);
  const branch = BRANCH.replace('image: p', 'image: p 2').replace('    - out\n     > @b\n', '');
  expectText(`${head}  p 2: ${IMAGE}\n > x\n${branch}`, 1);
});

test.each<[string, Partial<ClipboardContent>, string]>([
  ['indented text', { text: 'a\r\n\tb\r\nc' }, ' > a\n  > b\n > c\n'],
  ['bullets', { text: '- a\n  * [x] b\n' }, ' > a\n  > b\n   done: true\n'],
  ['lines with colons', { text: 'when: now\nwhere: here' }, ' > when: now\n > where: here\n'],
  ['QTD', { text: 'a\n cost: 1\n - l\n  > b\n' }, ' > a\n  cost: 1\n  - l\n   > b\n'],
  [
    'an HTML list',
    { text: 'a b', html: '<ul><li>a<ul><li><b>b</b></li></ul></li></ul>' },
    ' > a\n  > **b**\n   markup: markdown\n',
  ],
  ['HTML with no list', { text: 'a', html: '<p>a</p>' }, ' > a\n'],
  ['damaged HTML of its own', { text: 'a', html: '<div data-thinker="%zz">a</div>' }, ' > a\n'],
])('%s becomes a branch in one step', (_name, content, added) => {
  const { editor, expectText } = testEditor('T\n > x\n');
  paste(editor, { text: '', html: '', ...content }, READERS);
  expectText(`T\n > x\n${added}`, 1);
});

test('with nothing selected, what is pasted stands free', () => {
  const { editor, select, expectText } = testEditor('T\n > x\n');
  select();
  paste(editor, { text: 'a\n b\nc', html: '' }, READERS);
  expectText('T\n > x\na\n > b\nc\n', 1);
});

test('what is too deep is refused, and the title is not cut', () => {
  const { editor, expectText } = testEditor('T\n');
  paste(editor, {
    text: Array.from({ length: 2001 }, (_, depth) => `${' '.repeat(depth)}n`).join('\n'),
    html: '',
  });
  expect(editor.notifications.find('toast')?.text).toMatch(/2,000 nodes deep/);
  expect(cut(editor)).toBeUndefined();
  expectText('T\n', 0);
});

test('a duplicate goes just after its original, with references between the copies', () => {
  const pair = ' > a\n  > @_b\n > b\n  _id: _b\n';
  const { editor, select, expectText } = testEditor(`T\n${pair} > c\n`);
  select('b', 'a');
  duplicate(editor);
  const copies = ' > a\n  color slot: 4\n  > @_b-2\n > b\n  _id: _b-2\n';
  expectText(`T\n${pair}${copies} > c\n  color slot: 3\n`, 1);
});

test('plain data is copied as data, and asks before it takes nodes', () => {
  const { editor } = testEditor('size:\n x: 1\n');
  editor.select([editor.layoutModel.tree.propertyNodes.find(editor.world.title.id, ['size'])!.id]);
  expect(copy(editor)?.text).toBe('size:\n x: 1\n');
  editor.select([editor.world.title.id]);
  paste(editor, { text: 'a', html: '' }, READERS);
  expect(editor.state.confirmation?.confirmLabel).toBe('Make it a world');
});
