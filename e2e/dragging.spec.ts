/** Rearranging with a real mouse and real touch. src/editor/gestures/move/ has every case, without a browser. */
import { expect, PHONE, test, type App, type Point } from './support/app.ts';
import { isNear, type Rgb } from './support/pixels.ts';
import { touchscreen } from './support/touch.ts';

const TREE_LAYOUTS = ['radial', 'sides', 'tree'];
const ACCENT: Rgb = [0x25, 0x63, 0xeb];
const worldIn = (layout: string, order = [1, 2, 3]) =>
  `root\n layout: ${layout}\n > a\n${order.map((n) => `  > a${n}\n`).join('')} > b\n  > b1\n`;
const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

async function between(app: App, first: string, second: string) {
  const [a, b] = [await app.boxOf(first), await app.boxOf(second)];
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}

test('in each tree layout the mouse shows a marker and reorders, in 2D and 3D', async ({ app, page }) => {
  await app.start();
  for (const layout of TREE_LAYOUTS) {
    await app.import(worldIn(layout));
    for (const view of ['2D', '3D']) {
      await page.getByRole('button', { name: view, exact: true }).click();
      const to = await between(app, 'a1', 'a2');
      await app.drag(await app.boxOf('a3'), to, {
        async beforeRelease() {
          const [pixels, marker] = [await app.pixels(), (await app.read('marker'))!];
          expect(distance(marker, to)).toBeLessThan(30);
          const edge = [0, 1, 2].map((inset) => pixels.at(marker.x, marker.y - marker.halfHeight + inset));
          expect(edge.some((pixel) => isNear(pixel, ACCENT))).toBe(true);
        },
      });
      await app.expectText(worldIn(layout, [1, 3, 2]));
      await app.press('Mod+z');
      await app.expectText(worldIn(layout));
    }
  }
});

test('a layout is chosen from pictures by the keys, and an event is dragged along its axis', async ({
  app,
  page,
}) => {
  await app.start(worldIn('sides'));
  await page.getByRole('button', { name: /^Layout/ }).press('Enter');
  await expect(page.getByRole('menuitemradio', { name: 'Timeline' }).locator('rect').first()).toBeVisible();
  for (const key of ['ArrowDown', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'Enter'])
    await page.keyboard.press(key);
  await app.expectText(worldIn('timeline'));
  const root = await app.boxOf('root');
  await app.drag(await app.boxOf('b'), { x: root.x + root.halfWidth + 20, y: root.y });
  await expect.poll(async () => (await app.boxOf('b')).x < (await app.boxOf('a')).x).toBe(true);
  expect((await app.boxOf('b')).y).toBeLessThan((await app.boxOf('root')).y);
});

test('Alt pins a branch and the rest makes way; a fold opens under a drag; the view pans at its edge', async ({
  app,
  page,
}) => {
  await app.start(worldIn('sides').replace('> b\n', '> b\n  folded: true\n'));
  const a1 = await app.boxOf('a1');
  await page.keyboard.down('Alt');
  await app.drag(await app.boxOf('a3'), a1);
  await page.keyboard.up('Alt');
  expect(distance(await app.boxOf('a3'), a1)).toBeLessThan(1.5);
  expect(Math.abs((await app.boxOf('a1')).y - a1.y)).toBeGreaterThan(2 * a1.halfHeight);
  await app.press('Mod+z');

  const root = await app.boxOf('root');
  await app.drag(await app.boxOf('a3'), await app.boxOf('b'), {
    async beforeRelease() {
      await expect.poll(() => app.read('box', 'b1')).toBeDefined();
      await page.mouse.move(2, 400);
      await expect.poll(async () => (await app.read('box', 'root'))!.x).toBeGreaterThan(root.x + 100);
      await page.mouse.move(200, 100);
      const b1 = await app.boxOf('b1');
      await page.mouse.move(b1.x, b1.y);
    },
  });
  expect(await app.text()).toMatch(/ > b\n(  side: left\n)?  > b1\n   > a3\n$/);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('in each tree layout a finger reorders, and moves a branch under another', async ({ app, page }) => {
    await app.start();
    const touch = await touchscreen(page);
    for (const layout of [...TREE_LAYOUTS, 'list', 'fishbone']) {
      await app.import(worldIn(layout));
      await touch.slide([await app.boxOf('a3'), await between(app, 'a1', 'a2')]);
      await app.expectText(worldIn(layout, [1, 3, 2]));
      await touch.slide([await app.boxOf('a2'), await app.boxOf('b')]);
      await app.expectText(`${worldIn(layout, [1, 3])}  > a2\n`);
    }
  });
});
