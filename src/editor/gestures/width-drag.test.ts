import { expect, test } from 'vitest';
import { DIRECT_LAYOUTS } from '../../layout/testing/inspect.ts';
import { testInput } from '../testing/test-input.ts';

const TEXT = 'A sentence that is long enough to be set as a paragraph of several lines';
const PICTURE = ` _images:\n  p: data:image/svg+xml,<svg width='100' height='50'/>\n`;

test.each(DIRECT_LAYOUTS)('in %s the handle follows the pointer, and the far edge stays', async (layout) => {
  const start = `T\n layout: ${layout}\n > ${TEXT}\n`;
  const { editor, click, drag, handle, boxOf, text } = await testInput(start, 2);
  click(TEXT);
  const [before, from] = [boxOf(TEXT), handle('text width')];
  const side = Math.sign(from.x - before.x);
  const to = { x: from.x - side * 90, y: from.y };
  drag(from, to, { beforeRelease: () => expect(handle('text width').x).toBeCloseTo(to.x) });
  const after = boxOf(TEXT);
  expect(after.x - side * after.halfWidth).toBeCloseTo(before.x - side * before.halfWidth);
  // The edge ends up within a word of the pointer.
  expect(side * (to.x - handle('text width').x)).toBeGreaterThan(-1);
  expect(side * (to.x - handle('text width').x)).toBeLessThan(50);
  expect([after.halfHeight > before.halfHeight, editor.state.undoLabel]).toEqual([true, 'Set text width']);
  click(handle('text width'), { count: 2 });
  expect(text()).toBe(start);
});

test('a node that was placed by hand is narrowed without moving the rest', async () => {
  const { click, drag, handle, boxOf } = await testInput(`T\n${TEXT}\n position:\n  x: 300\n  y: 100\n`, 2);
  click(TEXT);
  const [title, before, from] = [boxOf('T'), boxOf(TEXT), handle('text width')];
  drag(from, { x: from.x - 90, y: from.y });
  expect(boxOf(TEXT).x - boxOf(TEXT).halfWidth).toBeCloseTo(before.x - before.halfWidth);
  expect(Math.abs(boxOf('T').x - title.x)).toBeLessThan(1);
});

test.each([
  [TEXT, 'paragraph'],
  ['x'.repeat(80), 'x'.repeat(21)],
])('%s gets no narrower than %s', async (caption, longest) => {
  const { editor, idOf, click, drag, handle } = await testInput(`T\n layout: right\n > ${caption}\n`, 2);
  click(caption);
  drag(handle('text width'), { x: 0, y: 400 });
  const { parts } = editor.layoutModel.appearance.nodeBox(idOf(caption));
  expect(parts).toContainEqual(expect.objectContaining({ text: longest }));
});

test.each([
  ['right', 'a'],
  ['left', 'a'],
  ['right', 'A text wider than its picture'],
])('in %s the corner of the picture over “%s” follows the pointer', async (layout, caption) => {
  const t = await testInput(`T\n layout: ${layout}\n${PICTURE} > ${caption}\n  image: p\n`, 2);
  t.select(caption);
  const [title, from] = [t.boxOf('T'), t.handle('image width')];
  const to = { x: from.x + (layout === 'left' ? -80 : 80), y: from.y };
  t.drag(from, to);
  expect(Math.abs(t.handle('image width').x - to.x)).toBeLessThan(1.5);
  expect(Math.abs(t.boxOf('T').x - title.x)).toBeLessThan(8);
});
