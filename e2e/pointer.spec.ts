/** Real mouse, wheel and touch input. src/editor/gestures/gestures.test.ts has each gesture in full, in 2D and 3D. */
import { expect, PHONE, test, type App, type Point } from './support/app.ts';
import { isNear, type Rgb } from './support/pixels.ts';
import { touchscreen } from './support/touch.ts';

const WORLD = 'root\n - first\n  > a\n   > a1\n > b\n > c\n';
const ACCENT: Rgb = [0x25, 0x63, 0xeb];
/** A point with no node or link near it. */
const EMPTY = { x: 150, y: 150 };
const plus = (point: Point, x: number, y: number) => ({ x: point.x + x, y: point.y + y });
const expectNear = (point: Point, wanted: Point) =>
  expect(Math.hypot(point.x - wanted.x, point.y - wanted.y)).toBeLessThan(2);

/** Returns where the selected node's `+` is, and checks that it is drawn there. */
async function addHandle(app: App) {
  const pixels = await app.pixels();
  const handle = (await app.read('handle', 'add'))!;
  expect(isNear(pixels.at(handle.x + 4, handle.y + 4), ACCENT)).toBe(true);
  return handle;
}

test('the mouse and the wheel pan, zoom and select', async ({ app, page }) => {
  await app.start(WORLD);
  const root = await app.boxOf('root');
  await app.drag(EMPTY, plus(EMPTY, 40, 30), { button: 'right' });
  expectNear(await app.boxOf('root'), plus(root, 40, 30));
  await page.mouse.wheel(12, 20);
  await expect.poll(async () => Math.round((await app.boxOf('root')).x)).toBe(Math.round(root.x + 28));

  // Browsers send a trackpad's pinch as a wheel event with Ctrl.
  const b = await app.boxOf('b');
  await page.mouse.move(b.x, b.y);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -20);
  await page.keyboard.up('Control');
  await expect.poll(async () => (await app.boxOf('b')).halfWidth).toBeGreaterThan(b.halfWidth * 1.08);
  expectNear(await app.boxOf('b'), b);

  await app.press('Mod+0');
  await app.click('b');
  await page.keyboard.down('Shift');
  await app.click('c');
  expect(await app.selected()).toEqual(['b', 'c']);
  await app.drag({ x: 60, y: 90 }, { x: 940, y: 720 });
  expect((await app.selected()).sort()).toEqual(['a', 'a1', 'b', 'c', 'root']);
});

test('the mouse moves, adds, links, edits and deletes nodes, and Esc cancels a drag', async ({
  app,
  page,
}) => {
  await app.start(WORLD);
  const a = await app.boxOf('a');
  await app.drag(a, plus(a, 50, -90), { beforeRelease: () => app.press('Escape') });
  expect(await app.text()).toBe(WORLD);
  await app.drag(a, await app.boxOf('b'));
  await app.expectText('root\n > b\n  color slot: 2\n  - first\n   > a\n    > a1\n > c\n');
  await app.press('Mod+Z');

  await app.click('c');
  await app.drag(await addHandle(app), await app.boxOf('b'));
  await page.keyboard.type('likes\n');
  await app.expectText('root\n - first\n  > a\n   > a1\n > b\n  _id: _b\n > c\n  - likes\n   > @_b\n');

  await page.mouse.dblclick(EMPTY.x, EMPTY.y);
  await page.keyboard.type('free\n');
  await app.click('free', { clickCount: 2 });
  await page.keyboard.type('freed\n');
  expect(await app.text()).toMatch(/\nfreed\n position:/);

  await app.press('Mod+0');
  await app.click('a1', { button: 'right' });
  await page.getByRole('menuitem', { name: 'Delete', exact: true }).click();
  expect(await app.text()).not.toContain('a1');
});

test('a node’s icons and badges are buttons, and only safe URLs open', async ({ app, page, context }) => {
  await app.start(
    `root\n > task\n  done: false\n > shut\n  folded: true\n  > inside\n > bad\n  url: javascript:alert(1)\n`,
  );
  const task = await app.boxOf('task');
  await page.mouse.click(task.x - task.halfWidth + 25, task.y);
  expect(await app.text()).toContain('done: true');

  await app.waitForIdle();
  const badge = (await app.read('badge', 'shut', 'fold'))!;
  await page.mouse.click(badge.x, badge.y);
  await app.boxOf('inside');

  const bad = await app.boxOf('bad');
  await page.mouse.click(bad.x + bad.halfWidth - 25, bad.y);
  await expect(page.getByRole('alert')).toContainText('Only http, https and mailto links open');
  expect(context.pages()).toHaveLength(1);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('fingers pan, pinch, orbit, drag, double-tap and long-press in 3D', async ({ app, page }) => {
    await app.start(WORLD);
    await page.getByRole('button', { name: '3D' }).tap();
    const touch = await touchscreen(page);
    const empty = { x: 90, y: 150 };

    const root = await app.boxOf('root');
    await touch.slide([empty, plus(empty, 0, 24)], [plus(empty, 90, 0), plus(empty, 90, 24)]);
    expect((await app.boxOf('root')).y).toBeCloseTo(root.y + 24, -1);
    const { zoom, yaw } = await app.camera();
    await touch.slide(
      [
        { x: 95, y: 640 },
        { x: 120, y: 640 },
      ],
      [
        { x: 295, y: 640 },
        { x: 270, y: 640 },
      ],
    );
    expect((await app.camera()).zoom / zoom).toBeCloseTo(0.75, 1);
    await touch.slide([empty, plus(empty, 20, 0)]);
    expect((await app.camera()).yaw).toBeLessThan(yaw);

    await touch.slide([await app.boxOf('c'), await app.boxOf('b')]);
    await app.expectText('root\n - first\n  > a\n   > a1\n > b\n  > c\n');

    await touch.doubleTap(await app.boxOf('c'));
    await page.keyboard.type('sea\n');
    await page.getByRole('button', { name: 'Fit' }).tap();
    await touch.slide([await addHandle(app), await app.boxOf('root')]);
    await app.expectText('root\n _id: _root\n - first\n  > a\n   > a1\n > b\n  > sea\n   > @_root\n');

    await touch.doubleTap(empty);
    await page.keyboard.type('free\n');
    await touch.down(await app.boxOf('free'));
    const remove = page.getByRole('menuitem', { name: 'Delete', exact: true });
    await expect(remove).toBeVisible();
    await touch.up();
    await remove.tap();
    expect(await app.text()).not.toContain('free');
  });
});
