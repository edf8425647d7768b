import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test, type App } from './support/app.ts';
import { openTable } from './support/controls.ts';
import { isNear, type Rgb } from './support/pixels.ts';

const isWhite = (color: Rgb) => isNear(color, [255, 255, 255], 70);

/** Counts the white pixels of a node's text. */
async function countTextPixels(app: App, caption: string) {
  const place = await app.boxOf(caption);
  return (await app.pixels()).count(isWhite, { ...place, halfWidth: place.halfWidth - 12, halfHeight: 12 });
}

/** The map falls back on the system's fonts. A bare machine has none for these scripts, so this adds some. */
async function addFallbackFonts(page: Page) {
  for (const [font, script] of [
    ['kosugi', 'japanese'],
    ['noto-sans-arabic', 'arabic'],
    ['noto-sans-devanagari', 'devanagari'],
  ]) {
    const file = readFileSync(
      `node_modules/@fontsource/${font}/files/${font}-${script}-400-normal.woff2`,
      'base64',
    );
    await page.evaluate(async (base64) => {
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      document.fonts.add(await new FontFace('Noto Sans', bytes).load());
    }, file);
  }
}

/** Call before the page loads. Returns a function that tells how many frames WebGL has drawn. */
async function countFrames(page: Page) {
  await page.addInitScript(() => {
    const { prototype } = WebGL2RenderingContext;
    const clear = Reflect.get(prototype, 'clear');
    let frames = 0;
    // Every frame starts with a clear.
    prototype.clear = function (mask) {
      Reflect.set(window, 'frameCount', ++frames);
      clear.call(this, mask);
    };
  });
  return () => page.evaluate<number>('frameCount');
}

test('every script is drawn, long text wraps, and the field lies over the text it edits', async ({
  app,
  page,
}) => {
  const long = 'A thought that is much too long to stand on one line, and so has to go on over several';
  const scripts = ['日本語の文章', 'مرحبا بالعالم', 'नमस्ते दुनिया'];
  await app.start();
  await addFallbackFonts(page);
  await app.import(
    `root\n protometa:\n  node:\n   color: navy\n${[...scripts, long].map((text) => ` > ${text}\n`).join('')}`,
  );
  for (const text of scripts) expect(await countTextPixels(app, text)).toBeGreaterThan(40);
  const wrapped = await app.boxOf(long);
  expect(wrapped.halfHeight / wrapped.halfWidth).toBeGreaterThan(0.25);

  for (const text of [scripts[1], long]) {
    await app.click(text, { clickCount: 2 });
    const place = await app.boxOf(text);
    const field = page.getByRole('textbox', { name: 'Text of the selection' });
    await expect(field).toHaveValue(text);
    await expect(field).toHaveCSS('direction', text === long ? 'ltr' : 'rtl');
    const box = (await field.boundingBox())!;
    expect(box.x + box.width / 2).toBeCloseTo(place.x, 0);
    expect(box.y + box.height / 2).toBeCloseTo(place.y, 0);
    expect(await field.evaluate((element) => element.scrollHeight - element.clientHeight)).toBeLessThan(6);
    await app.press('Escape');
  }
});

test('the map is redrawn after a lost WebGL context, and follows the system’s dark theme', async ({
  app,
  page,
}) => {
  await app.start('root\n > a\n');
  const textPixels = await countTextPixels(app, 'root');
  await page.evaluate(async () => {
    const canvas = document.querySelector<HTMLCanvasElement>('.stage-canvas canvas')!;
    const loss = canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!;
    const next = (name: string) =>
      new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve), { once: true }));
    loss.loseContext();
    await next('webglcontextlost');
    loss.restoreContext();
    await next('webglcontextrestored');
  });
  await expect.poll(() => countTextPixels(app, 'root')).toBe(textPixels);

  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(async () => (await app.pixels()).at(300, 200)).toEqual([0x15, 0x17, 0x1c]);
});

test('an edited node stays still while the change is animated, and no frame is drawn afterwards', async ({
  app,
  page,
}) => {
  const framesDrawn = await countFrames(page);
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await app.start('root\n > a\n > b\n > c\n');
  await app.click('b');
  const before = await app.boxOf('b');
  await app.press('F2', 'End');
  await page.keyboard.type(' grows wider\n');
  const after = await app.boxOf('b grows wider');
  expect([after.x - before.x, after.y - before.y].map((shift) => Math.abs(Math.round(shift)))).toEqual([
    0, 0,
  ]);

  await app.expectSaved();
  await app.waitForIdle();
  const frames = await framesDrawn();
  await page.evaluate(async () => {
    for (let frame = 0; frame < 20; frame++) await new Promise(requestAnimationFrame);
  });
  expect(await framesDrawn()).toBe(frames);
});

test('the web layout is solved in a worker, in 2D and 3D, and only its name is stored', async ({
  app,
  page,
}) => {
  const names = Array.from({ length: 8 }, (_, index) => `n${index}`);
  const ring = names.map((name, index) => `${name}\n _id: ${name}\n > @${names[(index + 1) % 8]}\n`).join('');
  await app.start(ring);
  await page.getByRole('button', { name: /^Layout/ }).click();
  for (const choose of [
    page.getByRole('menuitemradio', { name: 'Web' }),
    page.getByRole('button', { name: '3D' }),
  ]) {
    await choose.click();
    // In a ring each node lies nearer to its neighbour than to the node opposite.
    const isRing = async () => {
      const centres = await Promise.all(names.map((name) => app.read('position', name)));
      const gap = (a: number, b: number) =>
        Math.hypot(...(['x', 'y', 'z'] as const).map((axis) => centres[a][axis] - centres[b % 8][axis]));
      return names.every((_, index) => gap(index, index + 1) * 1.5 < gap(index, index + 4));
    };
    await expect.poll(isRing).toBe(true);
    expect(page.workers().map((worker) => worker.url())).toContainEqual(
      expect.stringContaining('web.worker'),
    );
  }
  expect(await app.text()).toBe(ring.replace('_id: n0\n >', '_id: n0\n layout: web\n >'));
});

test('the minimap and the table leave no hole in the map', async ({ app, page }) => {
  await app.start(`root\n layout: list\n${' > row\n  cost: 1\n'.repeat(300)}`);
  await page.getByRole('button', { name: /Zoom to 100%/ }).click();
  await expect(page.getByRole('img', { name: 'Minimap' })).toBeVisible();
  // A hole mirrors what causes it, about the middle of the window.
  const countNotBackground = async (x: number, y: number) =>
    (await app.pixels()).count((color) => !isNear(color, [0xfa, 0xf9, 0xf6], 1), {
      x,
      y,
      halfWidth: 20,
      halfHeight: 20,
    });
  const minimap = (await page.getByRole('img', { name: 'Minimap' }).boundingBox())!;
  expect(await countNotBackground(minimap.x + 40, page.viewportSize()!.height - minimap.y - 25)).toBe(0);
  await openTable(page);
  expect([await countNotBackground(80, 200), await countNotBackground(330, 200)]).toEqual([0, 0]);
});
