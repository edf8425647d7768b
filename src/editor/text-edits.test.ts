import { expect, test } from 'vitest';
import type { DocumentEvent } from '../document/world-document.ts';
import { setCaption } from '../world/edits.ts';
import { setCompactLinks } from './actions/world-settings.ts';
import { testEditor } from './testing/test-editor.ts';

const TEXT = 'a\n > b\n > c\n';

test('typing keeps identity and selection, and a burst is one step', () => {
  const made = testEditor(TEXT);
  const [c, burst] = [made.idOf('c'), {}];
  made.select('c');
  for (const text of ['a\n > b\n x\n > c\n', 'a\n > b\n > x\n > c\n', 'a\n > b\n > x\n > cd\n']) {
    made.editor.editText(text, burst);
  }
  expect(made.idOf('cd')).toBe(c);
  expect(made.selected()).toEqual(['cd']);
  made.expectText('a\n > b\n > x\n > cd\n', 1);
});

test('non-canonical text stays until a map edit, and undo brings it back', () => {
  const { editor, idOf, checkText } = testEditor(TEXT);
  const nonCanonical = 'a\n\n >b\n > c';
  editor.editText(nonCanonical);
  expect(editor.doc.text.whole()).toBe(nonCanonical);
  expect([editor.doc.text.lines.lineOf(idOf('b')), editor.doc.text.lines.idAtLine(3)]).toEqual([
    2,
    idOf('c'),
  ]);
  editor.edit('Rename', (world) => setCaption(world, idOf('c'), 'd'));
  expect(editor.doc.text.whole()).toBe('a\n > b\n > d\n');
  editor.doc.undo();
  expect(editor.doc.text.whole()).toBe(nonCanonical);
  checkText();
});

test('canonical typing is not kept verbatim, and the next map edit patches only its line', () => {
  const { editor, idOf } = testEditor(TEXT);
  editor.editText('a\n > b\n > c\n > d\n');
  expect(editor.doc.text.verbatim).toBeUndefined();
  const events: DocumentEvent[] = [];
  editor.doc.onChange((event) => events.push(event));
  editor.edit('Rename', (world) => setCaption(world, idOf('c'), 'x'));
  expect(events[0].patches).toEqual([{ from: 2, to: 3, lines: [' > x'] }]);
});

test('a draft locks the map, outlasts a text from outside, and its discarding can be undone', () => {
  const { editor, idOf, checkText } = testEditor(TEXT);
  editor.editText('a\n - b\n');
  expect([editor.state.draft?.lines.toString(), editor.state.draft?.problem.line]).toEqual(['a\n - b\n', 2]);
  expect(editor.edit('Rename', (world) => setCaption(world, idOf('c'), 'x'))).toBe(false);
  expect(editor.doc.text.whole()).toBe(TEXT);
  editor.doc.replaceText('From another tab', 'a\n > z\n');
  expect(editor.state.draft?.lines.toString()).toBe('a\n - b\n');
  editor.doc.discardDraft();
  expect([editor.state.draft, editor.doc.text.whole()]).toEqual([undefined, 'a\n > z\n']);
  editor.doc.undo();
  expect(editor.state.draft?.lines.toString()).toBe('a\n - b\n');
  checkText();
});

test('deferred typing comes before a text from outside', () => {
  const { editor } = testEditor(TEXT);
  editor.defer(() => editor.editText('typed\n'));
  editor.doc.replaceText('From another tab', 'outside\n');
  editor.doc.undo();
  expect(editor.doc.text.whole()).toBe('typed\n');
});

test('links are rewritten both ways', () => {
  const made = testEditor(TEXT);
  setCompactLinks(made.editor, false);
  made.expectText('a\n -\n  > b\n -\n  > c\n', 1);
  setCompactLinks(made.editor, true);
  made.expectText(TEXT, 2);
});

test('a read-only world takes no text', () => {
  const { editor } = testEditor('a\n _format: 2\n');
  editor.editText('b\n');
  expect([editor.doc.text.whole(), editor.notifications.find('toast')?.isError]).toEqual([
    'a\n _format: 2\n',
    true,
  ]);
});
