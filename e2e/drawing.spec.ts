import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test, type App } from './support/app.ts';
import { isNear, type Rgb } from './support/pixels.ts';

const isWhite = (color: Rgb) => isNear(color, [255, 255, 255], 70);

async function inkIn(app: App, caption: string) {
  const place = await app.place(caption);
  return (await app.pixels()).count(isWhite, { ...place, halfWidth: place.halfWidth - 12, halfHeight: 12 });
}

/** The map falls back on the system's fonts. A bare machine has none for these scripts, so they are lent to the page. */
async function lendFonts(page: Page) {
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

/** Counts the frames that WebGL draws. */
function countFrames(page: Page) {
  return page.addInitScript(() => {
    const prototype: any = WebGL2RenderingContext.prototype;
    const clear = prototype.clear;
    prototype.clear = function (mask: number) {
      (window as any).frames_ = ((window as any).frames_ ?? 0) + 1;
      clear.call(this, mask);
    };
  });
}

const framesDrawn = (page: Page): Promise<number> => page.evaluate(() => (window as any).frames_);

test('every script is drawn, long text wraps, and the field lies over the text it edits', async ({
  app,
  page,
}) => {
  const long = 'A thought that is much too long to stand on one line, and so has to go on over several';
  const scripts = ['日本語の文章', 'مرحبا بالعالم', 'नमस्ते दुनिया'];
  await app.start();
  await lendFonts(page);
  await app.import(
    `root\n protometa:\n  node:\n   color: navy\n${[...scripts, long].map((text) => ` > ${text}\n`).join('')}`,
  );
  for (const text of scripts) expect(await inkIn(app, text)).toBeGreaterThan(40);
  const wrapped = await app.place(long);
  expect(wrapped.halfHeight / wrapped.halfWidth).toBeGreaterThan(0.25);

  for (const text of [scripts[1], long]) {
    await app.click(text, { clickCount: 2 });
    const place = await app.place(text);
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

test('dark follows the system, and a lost context comes back by itself', async ({ app, page }) => {
  await app.start('root\n > a\n');
  const ink = await inkIn(app, 'root');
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
  await expect.poll(() => inkIn(app, 'root')).toBe(ink);

  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(async () => (await app.pixels()).at(300, 200)).toEqual([0x15, 0x17, 0x1c]);
});

test('a change glides, the edited node stays still, and then nothing is drawn', async ({ app, page }) => {
  await countFrames(page);
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await app.start('root\n > a\n > b\n > c\n');
  await app.click('b');
  const before = await app.place('b');
  await app.press('F2', 'End');
  await page.keyboard.type(' grows wider\n');
  const after = await app.place('b grows wider');
  expect([after.x - before.x, after.y - before.y].map((shift) => Math.abs(Math.round(shift)))).toEqual([
    0, 0,
  ]);

  await app.saved();
  await app.rest();
  const frames = await framesDrawn(page);
  await page.evaluate(async () => {
    for (let frame = 0; frame < 20; frame++) await new Promise(requestAnimationFrame);
  });
  expect(await framesDrawn(page)).toBe(frames);
});

test('the web layout is solved in a worker, in 2D and 3D, and writes only its name', async ({
  app,
  page,
}) => {
  const ring = Array.from(
    { length: 8 },
    (_, index) => `n${index}\n _id: n${index}\n > @n${(index + 1) % 8}\n`,
  ).join('');
  await app.start(ring);
  await page.getByRole('button', { name: /^Layout/ }).click();
  for (const choose of [
    page.getByRole('menuitemradio', { name: 'Web' }),
    page.getByRole('button', { name: '3D' }),
  ]) {
    const worker = page.waitForEvent('worker');
    await choose.click();
    await worker;
    // In a ring each node lies nearer to its neighbour than to the node opposite.
    const isRing = () =>
      app.probe(({ world, layoutModel }) => {
        const centres = world.top.nodes.map((id: number) => layoutModel.centre(id));
        const gap = (a: any, b: any) => Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);
        return centres.every(
          (at: any, index: number) =>
            gap(at, centres[(index + 1) % 8]) * 1.5 < gap(at, centres[(index + 4) % 8]),
        );
      });
    await expect.poll(isRing).toBe(true);
  }
  expect(await app.text()).toBe(ring.replace('_id: n0\n >', '_id: n0\n layout: web\n >'));
});
