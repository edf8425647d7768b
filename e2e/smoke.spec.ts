import { readFileSync } from 'node:fs';
import { expect, test } from './support/app.ts';
import { isNear, type Rgb } from './support/pixels.ts';

const cases: { name: string; text: string; json: unknown }[] = JSON.parse(
  readFileSync('src/syntax/fixtures/cases.json', 'utf8'),
);
const example = cases.find(({ name }) => name === "the author's node example")!;

const BACKGROUND: Rgb = [0xfa, 0xf9, 0xf6];
const TITLE: Rgb = [0x26, 0x2a, 0x36];
const FIRST_BRANCH: Rgb = [0x8b, 0x50, 0xd2];
const isWhite = (color: Rgb) => isNear(color, [255, 255, 255], 40);

test('a file is imported, drawn in 2D and 3D, edited, reloaded and exported', async ({ app, page }) => {
  await app.start();
  await app.import(example.text);
  await expect(page).toHaveTitle(/root node/);
  expect((await app.export()).text, 'opening and exporting reformat nothing').toBe(example.text);

  const expectDrawn = async () => {
    const [title, child] = [await app.boxOf('root node'), await app.boxOf('a child node')];
    const pixels = await app.pixels();
    expect(pixels.at(title.x, title.y - title.halfHeight * 0.7)).toEqual(TITLE);
    expect(
      pixels.count(isWhite, { ...title, halfWidth: title.halfWidth / 2, halfHeight: 8 }),
    ).toBeGreaterThan(60);
    expect(isNear(pixels.at(child.x, child.y - child.halfHeight * 0.7), FIRST_BRANCH, 40)).toBe(true);
    const dot = await app.boxOf('link');
    expect(
      pixels.count((color) => !isNear(color, BACKGROUND), { ...dot, halfWidth: 9, halfHeight: 9 }),
    ).toBeGreaterThan(30);
    expect(pixels.at(640, 90)).toEqual(BACKGROUND);
    return { title, child };
  };

  const opened = await expectDrawn();
  const [first, last] = [await app.boxOf('another child node'), await app.boxOf('grandchild node')];
  const mapWidth = page.viewportSize()!.width - (await app.read('padding')).right;
  expect(first.x - first.halfWidth, 'all of the map is in view').toBeGreaterThan(0);
  expect(last.x + last.halfWidth).toBeLessThan(mapWidth);
  expect(opened.title.y).toBe(400);

  await app.drag({ x: 200, y: 650 }, { x: 120, y: 690 });
  const panned = await expectDrawn();
  expect([panned.title.x - opened.title.x, panned.title.y].map(Math.round)).toEqual([-80, 440]);

  await page.mouse.move(Math.round(panned.title.x), 440);
  await page.mouse.wheel(0, -100);
  await expect
    .poll(async () => (await app.boxOf('root node')).halfWidth)
    .toBeGreaterThan(panned.title.halfWidth * 1.1);
  expect((await expectDrawn()).title.x).toBeCloseTo(panned.title.x, 0);

  await page.getByRole('button', { name: '3D' }).click();
  await app.press('Home');
  const in3d = await expectDrawn();
  await app.drag({ x: 200, y: 650 }, { x: 260, y: 670 });
  const orbited = await expectDrawn();
  expect(orbited.title.x).toBeCloseTo(in3d.title.x);
  expect(Math.hypot(orbited.child.x - in3d.child.x, orbited.child.y - in3d.child.y)).toBeGreaterThan(8);
  await page.getByRole('button', { name: '2D' }).click();

  await app.press('Tab');
  await page.keyboard.type('a new thought');
  await app.press('Enter');
  await app.expectSaved();
  await page.reload();
  await app.boxOf('a new thought');

  const reformatted = example.text.replace(/:(\d)/g, ': $1');
  expect(await app.export()).toMatchObject({
    name: 'root node.qtd',
    text: `${reformatted} -\n  > a new thought\n`,
  });
});
