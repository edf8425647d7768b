import { expect, test } from 'vitest';
import { CursorSelection } from './cursor-selection.ts';
import { testEditor } from './testing/test-editor.ts';

test('a fold opens while the cursor is inside it, and the text never changes', () => {
  const text = 'a\n > b\n  folded: true\n  > c\n  > d\n > e\n';
  const { editor, idOf, selected } = testEditor(text);
  const peek = new CursorSelection(editor);
  const seen = ['b', 'c', 'd', 'e'].map((caption) => {
    peek.select(idOf(caption));
    return `${selected().join()} ${editor.layoutModel.tree.isFolded(idOf('b')) ? 'shut' : 'open'}`;
  });
  expect(seen).toEqual(['b shut', 'c open', 'd open', 'e shut']);
  expect(editor.doc.text.whole()).toBe(text);
});
