import { describe, expect, test } from 'vitest';
import { testInput } from '../testing/test-input.ts';
import { alignSelection, distributeSelection } from './aligning.ts';
import { tidy } from './tidying.ts';

const position = (x: number, y: number, indent = ' ') =>
  `${indent}position:\n${indent} x: ${x}\n${indent} y: ${y}\n`;
const free = (name: string, x: number, y: number) => `${name}\n${position(x, y)}`;
const ROW = `T\n${free('A', -300, -200)}${free('A wider one', -110, -190)}${free('C', 200, -212)}`;
const NAMES = ['A', 'A wider one', 'C'];

async function start(text: string, dimensions: 2 | 3 = 2) {
  const input = await testInput(text, dimensions);
  const { layoutModel, notifications } = input.editor;
  const edgesOf = (caption: string) => {
    const id = input.idOf(caption);
    const { x, y } = layoutModel.centre(id);
    const [width, height] = [layoutModel.appearance.halfWidth(id), layoutModel.appearance.halfHeight(id)];
    return { x, y, left: x - width, right: x + width, bottom: y - height, top: y + height };
  };
  return {
    ...input,
    edgesOf,
    toast: () => notifications.find('toast')?.text,
    expectNoOverlap: (...captions: string[]) => {
      const boxes = captions.map(edgesOf);
      for (const a of boxes) {
        const touched = boxes.filter(
          (b) => a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top,
        );
        expect(touched).toEqual([a]);
      }
    },
  };
}

const spreadOf = (numbers: number[]) => Math.max(...numbers) - Math.min(...numbers);

describe('nudging', () => {
  test('a run of large and fine steps is one undo step, and another selection starts a new one', async () => {
    const { select, press, expectText } = await start(ROW);
    select('A');
    for (const key of ['Alt+Shift+Left', 'Alt+Shift+Left', 'Mod+Shift+Up']) press(key);
    select('C');
    press('Alt+Shift+Down');
    expectText(ROW.replace(position(-300, -200), position(-320, -199)).replace('-212', '-222'), 2);
  });

  test('a node stops short of one that cannot make way', async () => {
    const { select, press, edgesOf, toast, expectNoOverlap } = await start(ROW);
    select('A');
    for (let count = 0; count < 30; count++) press('Alt+Shift+Right');
    expect(edgesOf('A wider one').left - edgesOf('A').right).toBeLessThan(15);
    expectNoOverlap(...NAMES);
    expect(toast()).toMatch(/in the way/);
  });

  test('the camera stays, also when the active node only rides along', async () => {
    const { editor, select, press, edgesOf } = await start(`${ROW} > child\n`);
    const [{ camera }, before] = [editor.viewport, edgesOf('child').x];
    select('C', 'child');
    press('Alt+Shift+Right');
    expect(edgesOf('child').x).toBeCloseTo(before + 10);
    expect(editor.viewport.camera).toEqual(camera);
  });

  test('in 3D fine steps add up to a move straight across the screen', async () => {
    const { select, press, boxOf } = await start(ROW, 3);
    const before = { ...boxOf('C') };
    select('C');
    for (let count = 0; count < 40; count++) press('Mod+Shift+Right');
    expect(boxOf('C').x - before.x).toBeGreaterThan(25);
    expect(Math.abs(boxOf('C').y - before.y)).toBeLessThan(1.5);
  });

  test.each([
    ['T\n > a\n', /only free nodes/],
    ['T\n > a\n  = position.x\n   > 200\n', /meta link sets this position/],
  ])('%j is refused with the reason', async (text, reason) => {
    const { select, press, toast, expectText } = await start(text);
    select('a');
    press('Alt+Shift+Up');
    expect(toast()).toMatch(reason);
    expectText(text, 0);
  });
});

describe('aligning', () => {
  test.each([
    ['x', 'min', 'left'],
    ['x', 'centre', 'x'],
    ['x', 'max', 'right'],
    ['y', 'max', 'top'],
    ['y', 'centre', 'y'],
    ['y', 'min', 'bottom'],
  ] as const)('along %s by %s lines up “%s”, and stacks nothing', async (axis, edge, name) => {
    const { editor, select, edgesOf, expectNoOverlap, expectText, text } = await start(ROW);
    select(...NAMES);
    alignSelection(editor, axis, edge);
    expect(spreadOf(NAMES.map((caption) => edgesOf(caption)[name]))).toBeLessThanOrEqual(1);
    expectNoOverlap(...NAMES);
    expectText(text(), 1);
  });

  test('the title stays, and a node that is not selected is not covered', async () => {
    const { editor, select, edgesOf, expectNoOverlap, text } = await start(ROW + free('Other', 0, -205));
    select('A', 'T');
    alignSelection(editor, 'x', 'centre');
    expect(text()).toMatch(/^T\nA\n/);
    expect([edgesOf('A').x, edgesOf('Other').y]).toEqual([0, -205]);
    expectNoOverlap('A', 'Other', 'T');
  });

  test('a node and its ancestor both end on the line', async () => {
    const { editor, select, edgesOf, expectNoOverlap } = await start(
      `T\n > a\n  > b\n   > c\n   > d\n > e\n${free('F', 300, 400)}`,
    );
    select('c', 'a', 'F');
    alignSelection(editor, 'y', 'max');
    expect(spreadOf(['a', 'c', 'F'].map((caption) => edgesOf(caption).top))).toBeLessThanOrEqual(1.5);
    expectNoOverlap('T', 'a', 'b', 'c', 'd', 'e', 'F');
  });

  test('distributing makes the gaps equal between the outer two', async () => {
    const { editor, select, edgesOf } = await start(ROW);
    select(...NAMES);
    distributeSelection(editor, 'x');
    const [a, b, c] = NAMES.map(edgesOf);
    expect([a.x, b.y, c.x]).toEqual([-300, -190, 200]);
    expect(spreadOf([b.left - a.right, c.left - b.right])).toBeLessThanOrEqual(1);
  });
});

describe('Tidy', () => {
  const MIXED =
    ROW.replace('T\n', `T\n > branch\n${position(40, 160, '  ')}`) + ` > leaf\n${position(0, -90, '  ')}`;

  test.each([2, 3] as const)(
    'in %iD unpins branches and straightens free nodes, once',
    async (dimensions) => {
      const { editor, edgesOf, text, expectText } = await start(MIXED, dimensions);
      tidy(editor);
      const tidied = text();
      expect(tidied.match(/position/g)).toHaveLength(3);
      expect(spreadOf(NAMES.map((caption) => edgesOf(caption).y))).toBe(0);
      expect(Math.abs(edgesOf('A').x + 300)).toBeLessThan(60);
      tidy(editor);
      expectText(tidied, 1);
    },
  );

  test('takes free nodes off the title’s tree and each other’s branches', async () => {
    const { editor, expectNoOverlap, text } = await start(
      `T\n > a\n > b\n${free('F', 60, 10)} > f1\n > f2\n${free('G', 90, 30)}`,
    );
    tidy(editor);
    expectNoOverlap('T', 'a', 'b', 'F', 'f1', 'f2', 'G');
    const tidied = text();
    tidy(editor);
    expect(text()).toBe(tidied);
  });

  test('leaves what is not selected', async () => {
    const { editor, select, edgesOf, text } = await start(MIXED);
    select('A', 'A wider one');
    tidy(editor);
    expect(edgesOf('A').y).toBe(edgesOf('A wider one').y);
    for (const kept of [free('C', 200, -212), position(40, 160, '  ')]) expect(text()).toContain(kept);
  });

  test('in a web hands free nodes back to the layout', async () => {
    const { editor, text } = await start(MIXED.replace('T\n', 'T\n layout: web\n'));
    tidy(editor);
    expect(text()).not.toContain('position');
  });
});
