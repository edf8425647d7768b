import { expect, test } from 'vitest';
import { testEditor } from '../testing/test-editor.ts';
import { paste } from './paste.ts';

function pasteOn(world: string, caption: string, text: string) {
  const t = testEditor(world);
  t.editor.select([t.idOf(caption)]);
  paste(t.editor, { text, html: '' });
  const get = (key: string) => t.editor.evaluator.get(t.editor.state.selection[0], key);
  return { ...t, get, toast: t.editor.notifications.find('toast')?.text };
}

test('an address becomes the node’s url, and the toast names the one that it replaces', () => {
  const t = pasteOn('T\n > a\n  url: www.old.example\n', 'a', ' www.example.org/page\n');
  expect(t.toast).toBe('Linked to example.org/page, in place of old.example.');
  t.expectText('T\n > a\n  url: www.example.org/page\n', 1);
});

test('a node without text is named after the address', () => {
  const address = 'https://www.example.org/docs/?q=1#top';
  const t = pasteOn('T\n > a\n', 'a', 'https://example.org');
  expect(t.get('value')).toBe('a');
  const empty = testEditor('T\n > ""\n');
  const [node] = empty.editor.layoutModel.tree.children(empty.idOf('T'));
  empty.editor.select([node]);
  paste(empty.editor, { text: address, html: '' });
  expect(['value', 'url'].map((key) => empty.editor.evaluator.get(node, key))).toEqual([
    'example.org/docs',
    address,
  ]);
});

test.each(['javascript:alert(1)', 'file:///notes.txt', 'see https://example.org', 'Node.js/React'])(
  '“%s” is pasted as a child',
  (text) => {
    const t = pasteOn('T\n > a\n', 'a', text);
    expect(t.editor.evaluator.get(t.idOf('a'), 'url')).toBeUndefined();
    expect(t.selected()).toEqual([text]);
  },
);
