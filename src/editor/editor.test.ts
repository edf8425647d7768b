import { expect, test } from 'vitest';
import { Refusal } from '../world/change.ts';
import { addNode, setCaption } from '../world/edits.ts';
import { setDimensions } from './actions/camera.ts';
import { testEditor } from './testing/test-editor.ts';

test('the first edit makes the text canonical, and undo brings back what was opened', () => {
  const { editor, idOf, expectText } = testEditor('root\n\n > a\n  x:1\n');
  editor.edit('Nothing', () => undefined);
  expect(editor.doc.text.whole()).toBe('root\n\n > a\n  x:1\n');
  editor.edit('Rename', (world) => setCaption(world, idOf('a'), 'b'));
  expectText('root\n > b\n  x: 1\n', 1);
});

test('a refused edit changes nothing, and says why', () => {
  const { editor, idOf, expectText } = testEditor('root\n > a\n');
  const isDone = editor.edit('Half done', (world) => {
    addNode(world, idOf('a'), 'b');
    throw new Refusal('No.');
  });
  expect([isDone, editor.notifications.find('toast')?.text]).toEqual([false, 'No.']);
  expectText('root\n > a\n', 0);
});

test('an edit past the limit of depth is refused', () => {
  const chain = Array.from({ length: 1999 }, (_, depth) => `${' '.repeat(depth + 1)}> n${depth}\n`).join('');
  const { editor, idOf } = testEditor(`root\n${chain}`);
  expect(editor.edit('Deeper', (world) => void addNode(world, idOf('n1998'), 'x'))).toBe(false);
  expect(editor.notifications.find('toast')?.text).toContain('2,000');
});

test('merged edits are one step, and cancelling them leaves redo as it was', () => {
  const { editor, idOf, expectText } = testEditor('root\n > a\n');
  const id = idOf('a');
  const rename = (merge: object, ...texts: string[]) => {
    for (const text of texts) editor.edit('Rename', (world) => setCaption(world, id, text), { merge });
  };
  rename({}, 'b', 'bc');
  editor.doc.undo();
  const cancelled = {};
  rename(cancelled, 'x', 'xy');
  editor.doc.cancel(cancelled);
  expect(editor.doc.text.whole()).toBe('root\n > a\n');
  editor.doc.redo();
  expectText('root\n > bc\n', 1);
});

test('a deferred edit is made before the next', () => {
  const { editor, idOf, expectText } = testEditor('root\n > a\n');
  editor.defer(() => editor.edit('Rename', (world) => setCaption(world, idOf('a'), 'b')));
  expect(editor.state.hasPendingEdit).toBe(true);
  editor.edit('Add', (world) => void addNode(world, idOf('b'), 'c'));
  expect(editor.state.hasPendingEdit).toBe(false);
  expectText('root\n > b\n  > c\n', 2);
});

test('a newer format opens read-only, and says why', () => {
  const { editor, press, expectText } = testEditor('root\n _format: 2\n > a\n');
  press('Tab');
  expect(editor.notifications.find('toast')?.text).toContain('format 2');
  expectText('root\n _format: 2\n > a\n', 0);
});

test('changing to 3D gives depth, and writes nothing', async () => {
  const text = 'root\n > a\n > b\n > c\n > d\n';
  const { editor, idOf, expectText } = testEditor(text);
  await setDimensions(editor, 3);
  expect(
    new Set(['a', 'b', 'c', 'd'].map((caption) => editor.layoutModel.centre(idOf(caption)).z)).size,
  ).toBe(4);
  expectText(text, 0);
});

test('undoing a text from outside brings back the selection that it removed', () => {
  const { editor, select, selected } = testEditor('root\n > a\n > b\n');
  select('b');
  editor.doc.replaceText('Restore a version', 'root\n > a\n');
  expect(selected()).toEqual([]);
  editor.doc.undo();
  expect(selected()).toEqual(['b']);
});
