import { expect, test } from 'vitest';
import { testEditor } from '../testing/test-editor.ts';
import { testInput } from '../testing/test-input.ts';
import { viewFoldsOf, restoreViewFolds } from './view-folds.ts';
import { showReadably } from './readable-view.ts';

const times = (count: number, text: (n: number) => string): string =>
  Array.from({ length: count }, (_, n) => text(n)).join('');
const TREE = `T\n layout: sides\n${times(6, (a) => ` > m${a}\n${times(4, (b) => `  > s${a}${b}\n${times(12, (c) => `   > d${a}${b}${c}\n`)}`)}`)}`;

test('a large tree shows as many levels as can be read, and its text stays as it is', async () => {
  const { editor, findBox, text } = await testInput(TREE, 2);
  showReadably(editor);
  expect(findBox('s53')?.scale).toBeGreaterThan(0.55);
  expect([findBox('d000'), text(), editor.state.undoLabel]).toEqual([undefined, TREE, undefined]);
});

test('its folds can be restored, apart from those that were opened', async () => {
  const { editor, select, press } = await testInput(TREE, 2);
  showReadably(editor);
  select('s21');
  press('Space');
  const again = testEditor(TREE);
  restoreViewFolds(again.editor, structuredClone(viewFoldsOf(editor)!));
  const isShown = (caption: string) => again.editor.layoutModel.tree.isShown(again.idOf(caption));
  expect(['d200', 'd210', 'd530'].map(isShown)).toEqual([false, true, false]);
});

test('a map that can be read whole is left alone', async () => {
  const { editor } = await testInput('T\n > a\n  > b\n', 2);
  const { camera } = editor.viewport;
  showReadably(editor);
  expect([editor.viewport.camera, viewFoldsOf(editor)]).toEqual([camera, undefined]);
});

test('a tall diagram opens readable, from its title down', async () => {
  const { editor, boxOf } = await testInput('T\nEnd\n position:\n  x: 0\n  y: -3000\n', 2);
  showReadably(editor);
  expect(boxOf('T')).toMatchObject({ x: 640, scale: 0.55 });
  expect(boxOf('T').y).toBeLessThan(100);
});
