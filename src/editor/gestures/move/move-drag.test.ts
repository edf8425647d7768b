import { describe, expect, test } from 'vitest';
import { DIRECT_LAYOUTS } from '../../../layout/testing/inspect.ts';
import type { Point } from '../../../render/camera.ts';
import { distance, lerpPoint } from '../../../render/geometry.ts';
import { captionOf } from '../../../world/records.ts';
import { childrenOf } from '../../../world/tree.ts';
import { testInput } from '../../testing/test-input.ts';

const BRANCHES = ['a', 'b', 'c', 'd'].map(
  (name) => ` > ${name}\n${[1, 2, 3].map((n) => `  > ${name}${n}\n`).join('')}`,
);
const worldIn = (layout: string) => `root\n layout: ${layout}\n${BRANCHES.join('')}`;
const plus = (point: Point, x: number, y: number) => ({ x: point.x + x, y: point.y + y });
const EMPTY = { x: 90, y: 720 };

async function start(text: string, dimensions: 2 | 3 = 2) {
  const input = await testInput(text, dimensions);
  const { editor, idOf, boxOf } = input;
  return {
    ...input,
    between: (a: string, b: string) => lerpPoint(boxOf(a), boxOf(b), 0.5),
    children: (caption: string) =>
      childrenOf(editor.world, idOf(caption))
        .map((id) => captionOf(editor.world.node(id)))
        .join(' '),
    /** Also checks that no position was stored, and that one undo takes it all back. */
    expectOneMove: () => {
      expect(input.text()).not.toContain('position');
      input.expectText(input.text(), 1);
    },
  };
}

describe.each(
  DIRECT_LAYOUTS.flatMap((layout) => ([2, 3] as const).map((dimensions) => ({ layout, dimensions }))),
)('$layout in $dimensions dimensions', ({ layout, dimensions }) => {
  test('between two siblings a marker shows and they part, and the drop reorders', async () => {
    const { drag, between, boxOf, children, editor, expectOneMove, text } = await start(
      worldIn(layout),
      dimensions,
    );
    const gap = distance(boxOf('a1'), boxOf('a2'));
    const to = between('a1', 'a2');
    drag('a3', to, {
      beforeRelease() {
        expect(distance(editor.viewport.overlay.marker!.box, to)).toBeLessThan(30);
        expect(distance(boxOf('a1'), boxOf('a2'))).toBeGreaterThan(gap + 3);
        expect(distance(boxOf('a3'), to)).toBeLessThan(1);
        expect(text()).toBe(worldIn(layout));
      },
    });
    expect(children('a')).toBe('a1 a3 a2');
    expectOneMove();
  });

  test('several selected nodes from different parents go to one place, in their order', async () => {
    const { drag, between, children, select, selected, expectOneMove } = await start(
      worldIn(layout),
      dimensions,
    );
    select('c3', 'a3');
    drag('c3', between('a1', 'a2'));
    expect(children('a')).toBe('a1 a3 c3 a2');
    expect(selected()).toEqual(['c3', 'a3']);
    expectOneMove();
  });

  test('a short drag changes nothing', async () => {
    const { drag, boxOf, expectText } = await start(worldIn(layout), dimensions);
    for (const caption of ['a', 'a1', 'b2', 'd3']) drag(caption, plus(boxOf(caption), 6, 3));
    expectText(worldIn(layout), 0);
  });

  test('with Alt a branch stays exactly where it is put, and dropping it in a slot unpins it', async () => {
    const { drag, between, boxOf, children, text } = await start(worldIn(layout), dimensions);
    const to = between('b1', 'b2');
    drag('a2', to, { isAltHeld: true });
    expect(distance(boxOf('a2'), to)).toBeLessThan(1.5);
    expect(children('a')).toBe('a1 a2 a3');
    drag('a2', 'd');
    expect(children('d')).toBe('d1 d2 d3 a2');
    expect(text()).not.toContain('position');
  });
});

describe.each(['timeline', 'fishbone'])('in a %s', (layout) => {
  const onward = layout === 'timeline' ? 1 : -1;

  test('a main branch goes to the stretch of the axis that it is dropped on', async () => {
    const { drag, boxOf, children, editor } = await start(worldIn(layout));
    const root = boxOf('root');
    drag('c', plus(root, onward * (root.halfWidth + 12), 0), {
      beforeRelease: () => expect(editor.viewport.overlay.marker!.box.y).toBeCloseTo(root.y),
    });
    expect(children('root')).toBe('c a b d');
    drag('a', { x: boxOf('d').x + onward * 40, y: boxOf('root').y });
    expect(children('root')).toBe('c b d a');
  });

  test('beside a main branch is before or after it', async () => {
    const { drag, boxOf, children } = await start(worldIn(layout));
    drag('d', plus(boxOf('a'), onward * (boxOf('a').halfWidth + 8), 0));
    expect(children('root')).toBe('a d b c');
    drag('c1', plus(boxOf('d'), -onward * (boxOf('d').halfWidth - 3), 0));
    expect(children('root')).toBe('a c1 d b c');
  });
});

describe('in a list', () => {
  test('between two branches, the indentation tells the level', async () => {
    const { drag, boxOf, children } = await start(worldIn('list'));
    const below = (caption: string, x: number) => ({
      x,
      y: boxOf(caption).y + boxOf(caption).halfHeight + 6,
    });
    drag('d1', below('a3', boxOf('a3').x + 10));
    expect(children('a')).toBe('a1 a2 a3 d1');
    drag('d2', below('b3', boxOf('b').x - 10));
    expect(children('root')).toBe('a b d2 c d');
  });

  test('just under a parent is first, and beside a leaf is under it', async () => {
    const { drag, boxOf, children } = await start(worldIn('list'));
    drag('c1', plus(boxOf('a1'), 0, -boxOf('a1').halfHeight - 5));
    drag('c2', plus(boxOf('b2'), 105, 0));
    expect([children('a'), children('b2')]).toEqual(['c1 a1 a2 a3', 'c2']);
  });
});

describe('in sides', () => {
  test('a main branch goes to the other side, and no other does', async () => {
    const { drag, between, boxOf, expectOneMove } = await start(worldIn('sides'));
    drag('a', between('c', 'd'));
    const left = ['a', 'b', 'c', 'd'].filter((name) => boxOf(name).x < boxOf('root').x);
    expect(left.sort((a, b) => boxOf(a).y - boxOf(b).y)).toEqual(['c', 'a', 'd']);
    expectOneMove();
  });

  test('an empty side takes a branch', async () => {
    const { drag, boxOf, expectText } = await start('root\n layout: sides\n > only\n');
    drag('only', plus(boxOf('root'), -150, 0));
    expectText('root\n layout: sides\n > only\n  side: left\n', 1);
  });

  test('just beyond a leaf is under it, and past the end of a row is first or last', async () => {
    const { drag, boxOf, children } = await start(worldIn('sides'));
    drag('c1', plus(boxOf('a2'), 105, 0));
    expect(children('a2')).toBe('c1');
    drag('c2', plus(boxOf('a1'), 0, -30));
    drag('c3', plus(boxOf('b3'), 0, 30));
    expect([children('a'), children('b')]).toEqual(['c2 a1 a2 a3', 'b1 b2 b3 c3']);
  });

  test('the edge of a node is beside it, and its middle is under it', async () => {
    const { drag, boxOf, children } = await start(worldIn('sides'));
    drag('c1', plus(boxOf('a2'), 0, boxOf('a2').halfHeight - 3));
    drag('c2', 'b2');
    expect([children('a'), children('b2')]).toEqual(['a1 a2 c1 a3', 'c2']);
  });

  test('a branch cannot be dropped into itself', async () => {
    const { drag, children, editor } = await start('root\n layout: sides\n > a\n  > a1\n');
    drag('a', 'a1');
    expect([children('root'), children('a')]).toEqual(['a', 'a1']);
    expect(editor.notifications.find('toast')).toBeUndefined();
  });
});

describe('a folded node', () => {
  const FOLDED = worldIn('sides').replace('> b\n', '> b\n  folded: true\n');

  test('opens when the pointer rests on it, and stays open if the drop is inside', async () => {
    const { pressOn, moveTo, releaseOn, wait, findBox, boxOf, between, children, text, expectOneMove } =
      await start(FOLDED);
    const b = boxOf('b');
    pressOn('c1');
    moveTo(b);
    wait(300);
    expect(findBox('b1')).toBeUndefined();
    wait(400);
    expect(distance(boxOf('b'), b)).toBeLessThan(1);
    const to = between('b1', 'b2');
    moveTo(to);
    releaseOn(to);
    expect(children('b')).toBe('b1 c1 b2 b3');
    expect(text()).not.toContain('folded');
    expectOneMove();
  });

  test('closes again if the drag is cancelled', async () => {
    const { pressOn, moveTo, wait, findBox, pointers, expectText } = await start(FOLDED);
    pressOn('c1');
    moveTo('b');
    wait(700);
    expect(findBox('b1')).toBeDefined();
    pointers.cancel();
    expect(findBox('b1')).toBeUndefined();
    expectText(FOLDED, 0);
  });
});

test('the view pans at its edge, carrying the node, until the map’s edge is in the middle', async () => {
  const { pressOn, moveTo, releaseOn, wait, boxOf } = await start(worldIn('sides'));
  const [root, edge] = [boxOf('root'), { x: 1270, y: 400 }];
  pressOn('c1');
  moveTo(edge);
  wait(200);
  expect(boxOf('root').x).toBeLessThan(root.x - 100);
  expect(distance(boxOf('c1'), edge)).toBeLessThan(1);
  wait(20_000);
  expect(Math.abs(boxOf('a1').x - 640)).toBeLessThan(60);
  releaseOn(edge);
  expect(distance(boxOf('c1'), edge)).toBeLessThan(1);
});

test('a position that a meta link sets is not overwritten', async () => {
  const text = 'root\n > a\n  = position.x\n   > 200\n';
  const { drag, editor, expectText } = await start(text);
  drag('a', EMPTY);
  expect(editor.notifications.find('toast')?.text).toMatch(/meta link sets this position/);
  expectText(text, 0);
});

describe('in a diagram', () => {
  const free = (name: string, x: number, y: number) => `${name}\n position:\n  x: ${x}\n  y: ${y}\n`;
  const DIAGRAM = `root\n${free('A', -300, 200)}${free('B', -100, 200)}${free('C', 250, -170)}`;

  test('a node snaps into line and to an equal gap, with guides, unless Alt is held', async () => {
    const { drag, boxOf, editor, text } = await start(DIAGRAM);
    const near = plus(boxOf('B'), 204, -4);
    let kinds: string[] = [];
    drag('C', near, {
      beforeRelease: () => (kinds = editor.viewport.overlay.guides!.map(({ kind }) => kind)),
    });
    expect(kinds).toEqual(['gap', 'gap', 'line', 'line']);
    expect(text()).toContain(free('C', 100, 200));
    drag('C', near, { isAltHeld: true });
    expect(text()).toContain(free('C', 104, 204));
  });

  test('a node that is put on one that cannot make way lands beside it', async () => {
    const { drag, boxOf } = await start(DIAGRAM);
    for (const onto of ['A', 'root']) {
      drag('C', onto, { isAltHeld: true });
      const [c, other] = [boxOf('C'), boxOf(onto)];
      expect(Math.abs(c.y - other.y) - c.halfHeight - other.halfHeight).toBeCloseTo(14, 0);
    }
  });
});

test('a node stays where it is put although its parent had made way for another', async () => {
  const { drag, boxOf } = await start(worldIn('sides'));
  const b = boxOf('b');
  drag('c1', 'b3', { isAltHeld: true });
  expect(distance(boxOf('b'), b)).toBeGreaterThan(20);
  drag('b1', EMPTY);
  expect(distance(boxOf('b1'), EMPTY)).toBeLessThan(1);
});

test('a node that is folded only in the view is folded again after a drag has rested on it', async () => {
  const t = await testInput('T\n > a\n  > inner\n > b\n', 2);
  t.editor.setVisibility({ foldOverrides: new Map([[t.idOf('a'), true]]) });
  t.drag('b', 'a', {
    beforeRelease() {
      t.wait(800);
      expect(t.findBox('inner')).toBeDefined();
      t.pointers.cancel();
    },
  });
  expect(t.findBox('inner')).toBeUndefined();
});
