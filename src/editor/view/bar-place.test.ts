import { expect, test } from 'vitest';
import { LAYOUT_NAMES } from '../../layout/layouts.ts';
import { circle } from '../../render/geometry.ts';
import { overlaps } from '../../render/routing/obstacles.ts';
import { randomWorldText } from '../../world/testing/random-world.ts';
import { testInput } from '../testing/test-input.ts';
import { findBarPlace } from './bar-place.ts';
import { handlesOf } from './handles.ts';

const SIZE = { width: 210, height: 40 };

test('the bar is centred just above a node that has room, and stays there', async () => {
  const { editor, select, boxOf } = await testInput('Title\n layout: sides\n > One\n', 2);
  select('One');
  const { x, y, halfHeight } = boxOf('One');
  const place = findBarPlace(editor, { width: 60, height: 40 })!;
  expect([place.x - x, y - halfHeight - place.y]).toEqual([0, 35]);
  const previous = { x: place.x + 3, y: place.y - 3 };
  expect(findBarPlace(editor, { width: 60, height: 40 }, previous)).toBe(previous);
});

test.each(LAYOUT_NAMES)('in %s the bar covers no node and no handle', async (layout) => {
  const { editor } = await testInput(randomWorldText(30, 1).replace('\n', `\n layout: ${layout}\n`), 2);
  const { frame } = editor.viewport;
  for (const { id } of frame.nodes.all) {
    editor.select([id]);
    const bar = { ...findBarPlace(editor, SIZE)!, halfWidth: SIZE.width / 2, halfHeight: SIZE.height / 2 };
    const boxes = [...frame.nodes.all, ...handlesOf(editor).map((handle) => circle(handle, handle.radius))];
    expect(bar.x).toBeGreaterThan(0);
    expect(boxes.filter((box) => overlaps(box, bar))).toHaveLength(0);
  }
});

test('there is no bar for a selection that is off the screen', async () => {
  const { editor, select } = await testInput('Title\n > One\n', 2);
  select('One');
  editor.viewport.jumpTo({ ...editor.viewport.camera, x: 5000 });
  expect(findBarPlace(editor, SIZE)).toBeUndefined();
});

test('the bar keeps off a boundary’s label', async () => {
  const { editor, select, idOf } = await testInput(
    'T\n layout: right\n > a\n  boundary:\n   label: Ground\n',
    2,
  );
  select('a');
  const bar = { ...findBarPlace(editor, SIZE)!, halfWidth: SIZE.width / 2, halfHeight: SIZE.height / 2 };
  expect(overlaps(editor.viewport.frame.enclosures.boundaryOf(idOf('a'))!.tab, bar)).toBe(false);
});
