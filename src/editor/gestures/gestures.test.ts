import { describe, expect, test } from 'vitest';
import type { Point } from '../../render/camera.ts';
import { testInput } from '../testing/test-input.ts';

const WORLD = 'root\n - first\n  > a\n   > a1\n > b\n > c\n';
/** A point with no node or link near it. */
const EMPTY = { x: 150, y: 150 };
const PHONE = { width: 390, height: 844, isTouch: true };

const plus = (point: Point, x: number, y: number) => ({ x: point.x + x, y: point.y + y });
const expectNear = (point: Point, wanted: Point) =>
  expect(Math.hypot(point.x - wanted.x, point.y - wanted.y)).toBeLessThan(2);

describe.each([2, 3] as const)('the mouse in %iD', (dimensions) => {
  const start = () => testInput(WORLD, dimensions);

  test('a drag on the background pans, and so do two fingers on a trackpad', async () => {
    const { boxOf, drag, wheel, text } = await start();
    const before = boxOf('root');
    drag(EMPTY, plus(EMPTY, 40, 30), { button: dimensions === 2 ? 0 : 2 });
    expectNear(boxOf('root'), plus(before, 40, 30));
    wheel(EMPTY, 12, 20);
    expect(Math.round(boxOf('root').x)).toBe(Math.round(before.x + 28));
    expect(text()).toBe(WORLD);
  });

  test.each([
    ['the wheel', -100, false],
    ['a pinch on a trackpad', -60, true],
  ])('%s zooms about the pointer', async (_, deltaY, ctrlKey) => {
    const { boxOf, wheel, text } = await start();
    const before = boxOf('b');
    wheel(before, 0, deltaY, ctrlKey);
    expect(boxOf('b').halfWidth).toBeGreaterThan(before.halfWidth * 1.08);
    expectNear(boxOf('b'), before);
    expect(text()).toBe(WORLD);
  });

  test('Shift toggles a node or selects a rectangle, and the background clears the selection', async () => {
    const { click, drag, selected, text } = await start();
    click('b');
    click('c', { extendsSelection: true });
    expect(selected()).toEqual(['b', 'c']);
    click('b', { extendsSelection: true });
    expect(selected()).toEqual(['c']);
    drag({ x: 60, y: 90 }, { x: 940, y: 720 }, { extendsSelection: true });
    expect(selected().sort()).toEqual(['a', 'a1', 'b', 'c', 'root']);
    click(EMPTY);
    expect(selected()).toEqual([]);
    expect(text()).toBe(WORLD);
  });

  test('a drag moves a branch and nothing else, unless it is cancelled', async () => {
    const { boxOf, drag, pointers, press, text } = await start();
    const [a, a1, b] = [boxOf('a'), boxOf('a1'), boxOf('b')];
    drag(a, plus(a, 50, -90), { beforeRelease: () => pointers.cancel() });
    expect(text()).toBe(WORLD);

    drag(a, plus(a, 50, -90));
    expectNear(boxOf('a'), plus(a, 50, -90));
    expectNear(boxOf('b'), b);
    expect(boxOf('a1').y).toBeLessThan(a1.y - 40);
    expect(text()).toMatch(dimensions === 2 ? /> a\n {3}position:\n {4}x: \S+\n {4}y: \S+\n {3}> a1/ : /z: /);
    press('Mod+Z');
    expect(text()).toBe(WORLD);
  });

  test('a node dropped on another becomes its child', async () => {
    const { drag, expectText } = await start();
    drag('a', 'b');
    expectText('root\n > b\n  color slot: 2\n  - first\n   > a\n    > a1\n > c\n', 1);
  });

  test('dragging the edge of the selected node resizes it', async () => {
    const { boxOf, click, drag, expectText } = await start();
    click('c');
    const c = boxOf('c');
    const edge = plus(c, 0, c.halfHeight + 4);
    drag(edge, plus(edge, 0, c.halfHeight + 4));
    expect(boxOf('c').halfHeight / c.halfHeight).toBeCloseTo(2, 1);
    expectText(`${WORLD}  radius: 44\n`, 1);
  });

  test('a double click adds a free node on the background, and edits a node', async () => {
    const { boxOf, click, enterCaption, text } = await start();
    click(EMPTY, { count: 2 });
    enterCaption('free');
    expectNear(boxOf('free'), EMPTY);
    click('free', { count: 2 });
    enterCaption('freed');
    expect(text()).toMatch(/\nfreed\n position:/);
  });

  test('a click on the + adds a child, and a drag to the background adds one there', async () => {
    const { boxOf, click, drag, enterCaption, handle, press, text } = await start();
    click('c');
    click(handle('add'));
    enterCaption('c1');
    expect(text()).toBe(`${WORLD}  > c1\n`);
    press('Mod+Z');

    drag(handle('add'), { x: 300, y: 620 });
    enterCaption('there');
    expectNear(boxOf('there'), { x: 300, y: 620 });
    press('Mod+Z');
    expect(text()).toBe(WORLD);
  });

  test('a drag from the + to a link’s dot links to that link', async () => {
    const { click, drag, expectText, handle } = await start();
    click('c');
    drag(handle('add'), 'first');
    expectText('root\n - first\n  _id: _first\n  > a\n   > a1\n > b\n > c\n  > @_first\n', 1);
  });

  test('a link is drawn from the +, reconnected by its end and bent by its dot', async () => {
    const { boxOf, click, drag, enterCaption, handle, press, selected, text } = await start();
    click('c');
    drag(handle('add'), 'b');
    enterCaption('likes');
    expect(text()).toBe('root\n - first\n  > a\n   > a1\n > b\n  _id: _b\n > c\n  - likes\n   > @_b\n');

    click(EMPTY);
    click('likes');
    expect(selected()).toEqual(['likes']);
    drag(handle('target'), 'a1');
    expect(text()).toBe('root\n - first\n  > a\n   > a1\n    _id: _a1\n > b\n > c\n  - likes\n   > @_a1\n');
    press('Mod+Z');

    const bent = plus(boxOf('likes'), -20, 110);
    drag('likes', bent);
    expectNear(boxOf('likes'), bent);
    // The bend is stored relative to the ends, so it follows them unchanged.
    const curve = /curve:\n.*\n.*\n/.exec(text())![0];
    drag('b', plus(boxOf('b'), 60, 80));
    expect(text()).toContain(curve);
    expect(boxOf('likes').y).toBeGreaterThan(bent.y + 10);
  });

  test('a right click selects a node and opens the menu', async () => {
    const { click, host, run, text } = await start();
    click('a1', { button: 2 });
    expect(host.openMenu).toHaveBeenCalledOnce();
    run('delete');
    expect(text()).toBe(WORLD.replace('   > a1\n', ''));
  });
});

test('loops, self-links and parallel links can each be picked', async () => {
  const linksToB = (...labels: string[]) => labels.map((label) => `  - ${label}\n   > @b\n`).join('');
  const { click, selected } = await testInput(
    `root\n > a\n  _id: a\n${linksToB('one', 'two', 'three')} > b\n  _id: b\n  - back\n   > @a\n${linksToB('self', 'again')} > c\n`,
    2,
  );
  for (const label of ['one', 'two', 'three', 'back', 'self', 'again']) {
    click(label);
    expect(selected()).toEqual([label]);
  }
});

test('the badge beside a folded node, on the side away from its parent, unfolds it', async () => {
  const { boxOf, click, findBox } = await testInput('root\n > shut\n  folded: true\n  > inside\n', 2);
  const shut = boxOf('shut');
  expect(findBox('inside')).toBeUndefined();
  click(plus(shut, Math.sign(shut.x - boxOf('root').x) * (shut.halfWidth + 15), 0));
  expect(findBox('inside')).toBeDefined();
});

describe.each([2, 3] as const)('touch in %iD', (dimensions) => {
  const start = () => testInput(WORLD, dimensions, PHONE);
  const empty = { x: 90, y: 150 };

  test('two fingers pan and pinch, and one pans in 2D and orbits in 3D', async () => {
    const { boxOf, drag, dragAll, editor } = await start();
    const root = boxOf('root');
    dragAll([empty, plus(empty, 90, 0)].map((from) => [from, plus(from, 0, 24)]));
    expect(boxOf('root').y).toBeCloseTo(root.y + 24, -1);

    const { zoom, yaw } = editor.viewport.camera;
    const at = (x: number) => ({ x, y: 640 });
    dragAll([
      [at(95), at(120)],
      [at(295), at(270)],
    ]);
    expect(editor.viewport.camera.zoom / zoom).toBeCloseTo(0.75, 1);

    const centre = boxOf('root');
    drag(empty, plus(empty, 20, 0));
    if (dimensions === 2) expectNear(boxOf('root'), plus(centre, 20, 0));
    else expect(editor.viewport.camera.yaw).toBeLessThan(yaw);
  });

  test('a finger drops a node on another, edits it by a double tap, and links from its +', async () => {
    const { click, drag, enterCaption, handle, press, text } = await start();
    drag('c', 'b');
    expect(text()).toBe('root\n - first\n  > a\n   > a1\n > b\n  > c\n');
    click('c', { count: 2 });
    enterCaption('sea');
    press('Mod+0');
    drag(handle('add'), 'root');
    expect(text()).toBe('root\n _id: _root\n - first\n  > a\n   > a1\n > b\n  > sea\n   > @_root\n');
  });

  test('a double tap on the background adds a node, and a long press opens its menu', async () => {
    const { click, enterCaption, host, longPress, run, text } = await start();
    click(empty, { count: 2 });
    enterCaption('free');
    expect(text()).toContain('free');
    longPress('free');
    expect(host.openMenu).toHaveBeenCalledOnce();
    run('delete');
    expect(text()).toBe(WORLD);
  });
});
