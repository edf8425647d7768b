import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BOUNDARY_PADDING } from '../../layout/grouping/measure.ts';
import { DIRECT_LAYOUTS } from '../../layout/testing/inspect.ts';
import { traceValue } from '../../meta/operations/source-number.ts';
import { distance, distanceToBox, lerpPoint } from '../../render/geometry.ts';
import type { Point } from '../../render/camera.ts';
import { captionOf } from '../../world/records.ts';
import { testInput } from '../testing/test-input.ts';
import { foldButtonsOf } from './fold-button.ts';

const BRANCHES = ['a', 'b', 'c', 'd', 'e'];
const worldIn = (layout: string) =>
  `T\n layout: ${layout}\n${BRANCHES.map((name) => ` > ${name}\n  > ${name}1\n  > ${name}2\n  > ${name}3\n`).join('')}`;
const CASES = DIRECT_LAYOUTS.flatMap((layout) =>
  ([2, 3] as const).map((dimensions) => ({ layout, dimensions })),
);

test.each(CASES)(
  'the mouse reaches the button, folds, and unfolds without moving: $layout, $dimensions',
  async ({ layout, dimensions }) => {
    const t = await testInput(worldIn(layout), dimensions);
    const moveTo = ({ x, y }: Point) =>
      t.pointers.move({
        id: 0,
        x,
        y,
        isTouch: false,
        button: 0,
        extendsSelection: false,
        isAltHeld: false,
        time: 0,
      });
    const buttonOf = (name: string) => foldButtonsOf(t.editor).find(({ owner }) => owner === t.idOf(name));
    for (const name of BRANCHES) {
      const node = t.boxOf(name);
      moveTo(node);
      const button = buttonOf(name)!;
      for (let step = 1; step <= 20; step++) {
        moveTo(lerpPoint(node, button, step / 20));
        expect(buttonOf(name)).toEqual(button);
      }
      // The children on a spine stand under or over their parent, and the button beside it.
      if (t.editor.layoutModel.placement.spineOf(t.idOf(name))) expect(button.y).toBe(node.y);
      else if (dimensions === 2)
        expect(distance(button, t.boxOf(`${name}2`))).toBeLessThan(distance(node, t.boxOf(`${name}2`)));
      t.click(button);
      expect(buttonOf(name)?.text).toBe('3');
      // In 3D a button may have moved in, off a node that is in front.
      expect(distance(buttonOf(name)!, button)).toBeLessThan(dimensions === 2 ? 3 : 15);
      t.click(button);
      expect(t.findBox(`${name}1`)).toBeDefined();
    }
    moveTo({ x: 1, y: 1 });
    expect(BRANCHES.filter(buttonOf)).toEqual([]);
  },
);

test.each(DIRECT_LAYOUTS)(
  'on a phone the selection has a large button, clear of its +: %s',
  async (layout) => {
    const t = await testInput(worldIn(layout), 2, { width: 390, height: 844, isTouch: true });
    t.click('T');
    t.editor.viewport.jumpTo({ ...t.editor.viewport.camera, zoom: 0.8, x: 0 });
    for (const name of BRANCHES) {
      t.select(name);
      const [button] = foldButtonsOf(t.editor);
      expect(button.halfHeight).toBeGreaterThanOrEqual(11);
      expect(distanceToBox(button, t.handle('add'))).toBeGreaterThan(t.handle('add').radius);
    }
  },
);

test('a double click on a shown value or tag edits that, and on the text renames', async () => {
  const t = await testInput('T\n > a\n  tags:\n   : x\n  = value\n   > 5\n', 2);
  const { x, y } = t.boxOf('a');
  t.click({ x, y: y + 2 }, { count: 2 });
  t.click({ x, y: y + 20 }, { count: 2 });
  expect(t.host.editShown.mock.calls).toEqual([
    [t.idOf('a'), 'value'],
    [t.idOf('a'), 'tags'],
  ]);
  expect(t.editor.state.typing).toBeUndefined();
  t.click({ x, y: y - 16 }, { count: 2 });
  expect(t.editor.state.typing?.id).toBe(t.idOf('a'));
});

test('a shown value leads to the number that is stored, or else to the formula', async () => {
  const { editor, idOf } = await testInput(readFileSync('assets/budget.qtd', 'utf8'), 2);
  const { world, evaluator } = editor;
  expect(traceValue(world, evaluator, idOf('Rent'), 'value').stored).toEqual({
    id: idOf('Rent'),
    property: 'cost',
  });
  const { stored, driver } = traceValue(world, evaluator, idOf('Home'), 'value');
  const link = world.link(driver!);
  expect([stored, captionOf(link), link.owner]).toEqual([undefined, 'cost', idOf('Category')]);
});

test('zoomed out on a phone, neither the button nor a boundary’s handles cover the text', async () => {
  const text = worldIn('sides').replace(' > b\n', ' > b\n  boundary: true\n');
  const t = await testInput(text, 2, { width: 390, height: 844, isTouch: true });
  t.click('T');
  t.editor.viewport.jumpTo({ ...t.editor.viewport.camera, zoom: 0.5 });
  t.select('a');
  const [button] = foldButtonsOf(t.editor);
  expect(distanceToBox(t.boxOf('a'), button)).toBeGreaterThan(button.halfHeight - 5);
  t.editor.select([t.idOf('b')], t.idOf('b'));
  const { box } = t.editor.viewport.frame.enclosures.boundaryOf(t.idOf('b'))!;
  expect(foldButtonsOf(t.editor)).toEqual([]);
  expect(distanceToBox(box, t.handle('first'))).toBeCloseTo(t.handle('first').radius - BOUNDARY_PADDING / 2);
});

test.each([
  [10, 'row 0', 64],
  [60, 'a', 736],
])('unfolding %i children near the top pans until %s meets the edge at %i', async (count, last, edge) => {
  const children = Array.from({ length: count }, (_, n) => `  > row ${n}\n`).join('');
  const t = await testInput(`T\n layout: right\n > a\n  folded: true\n${children}`, 2);
  t.editor.viewport.jumpTo({ ...t.editor.viewport.camera, y: -300 });
  t.select('a');
  t.press('Space');
  const { y, halfHeight } = t.boxOf(last);
  expect(Math.abs(y - edge)).toBeCloseTo(halfHeight);
});
