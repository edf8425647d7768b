import { truncate, writeFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { strToU8, zipSync } from 'fflate';
import { PNG } from 'pngjs';
import { expectAccessible } from './support/accessibility.ts';
import { expect, test, type App } from './support/app.ts';
import { isNear, readPng, type Rgb } from './support/pixels.ts';

const TITLE: Rgb = [0x26, 0x2a, 0x36];
const RED: Rgb = [204, 0, 0];
const GREEN: Rgb = [0, 170, 0];
const TRIP = '"Trip: a/b?"\n > Train\n  color: #cc0000\n  > Tickets\n > Hotel\n  folded: true\n  > Room\n';
const OPML = '<opml><body><outline text="Fruit & veg"><outline text="Pear"/></outline></body></opml>';

function greenImage() {
  const png = new PNG({ width: 40, height: 40 });
  for (let at = 0; at < png.data.length; at += 4) png.data.set([...GREEN, 255], at);
  return `data:image/png;base64,${PNG.sync.write(png).toString('base64')}`;
}

const ALBUM = `Album\n _images:\n  leaf: ${greenImage()}\n > Leaf\n  image: leaf\n > Berry\n  color: #cc0000\n`;

function manyNodes(count: number, layout: string) {
  const branch = (index: number) => `${index % 50 === 0 ? ' ' : '  '}> Node ${index}\n`;
  return `Many\n layout: ${layout}\n${Array.from({ length: count }, (_, index) => branch(index)).join('')}`;
}

const report = (page: Page) => page.locator('.report');
const file = (name: string, content: string | Uint8Array) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});

/** Opens the picture dialog, and presses the buttons with these names. */
async function choosePicture({ page }: App, format: 'PNG' | 'SVG', ...choices: string[]) {
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await page.getByRole('menuitem', { name: `${format} picture…` }).click();
  const dialog = page.getByRole('dialog');
  for (const name of choices) await dialog.getByRole('button', { name }).click();
  return dialog;
}

async function exportedPicture(app: App, format: 'PNG' | 'SVG', ...choices: string[]) {
  const dialog = await choosePicture(app, format, ...choices);
  return app.download(() => dialog.getByRole('button', { name: 'Download' }).click());
}

async function exportedPng(app: App, ...choices: string[]) {
  const png = readPng((await exportedPicture(app, 'PNG', ...choices)).bytes);
  return { ...png, near: (color: Rgb) => png.count((pixel) => isNear(pixel, color)) };
}

test('an export has a safe file name, reports what was left out, and can be imported again', async ({
  app,
  page,
}) => {
  await app.start(TRIP);
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await expect(page.getByRole('menuitem').first()).toHaveAccessibleName('Thinker text');
  await expectAccessible(page, '[role=menu]');
  await app.press('Escape');
  expect(await app.export()).toMatchObject({ name: 'Trip a b.qtd', text: TRIP });
  await expect(report(page)).toBeHidden();

  // One binary and one text format. src/formats/export-then-import.test.ts has them all.
  const files = [await app.export('XMind'), await app.export('Plain text outline')];
  expect(files.map(({ name }) => name)).toEqual(['Trip a b.xmind', 'Trip a b.txt']);
  await expect(report(page)).toContainText(/Exported Trip a b\.txt.*Not carried over/);

  for (const { name, bytes } of files) {
    await app.import(bytes, name);
    expect(await app.text(), name).toMatch(/Trip: a\/b\?[^]*Train[^]*Tickets[^]*Hotel[^]*Room/);
  }
});

test('Thinker text opens without a worker, its errors name their line, and content outranks the extension', async ({
  app,
  page,
}) => {
  let workers = 0;
  page.on('worker', () => workers++);
  await app.start();
  await app.import(Buffer.from('\ufeffCafé\r\n > Thé\r\n', 'utf16le'), 'wide.qtd');
  await app.expectText('Café\n > Thé\n');
  await expect(report(page)).toBeHidden();

  const url = page.url();
  await app.chooseFile('Plan\n  > Fine\n > Uneven\n', 'broken.qtd');
  const alert = page.getByRole('alert', { name: 'broken.qtd was not imported' });
  await expect(alert).toContainText(/Line 3, column 2: This line is indented.*Line it up/);
  await expect(alert.locator('pre')).toContainText('> Uneven');
  await expectAccessible(page, '.report');
  expect([page.url(), await app.text(), workers]).toEqual([url, 'Café\n > Thé\n', 0]);

  await app.import(Buffer.from('Déjà été\n > Crème brûlée\n', 'latin1'), 'old.qtd');
  await expect(report(page)).toContainText('guessed: windows-1252');
  await app.import('Plan\n _id: a\n > Twin\n  _id: a\n\n > @gone\n', 'loose.qtd');
  await expect(report(page)).toContainText(
    /Line 3: The _id “a” is given more.*Line 6: Nothing has the _id “gone”/,
  );
  await app.import(OPML, 'misnamed.qtd');
  await app.boxOf('Pear');
});

test('a file that has an error, is too large or is damaged changes nothing', async ({
  app,
  page,
}, testInfo) => {
  await app.start(TRIP);
  await app.chooseFile(`{"a": "${'x'.repeat(5000)}", "b": oops, "c": "${'y'.repeat(5000)}"}`, 'long.json');
  await expect(report(page)).toContainText('Line 1, column 5016');
  await expect(report(page).locator('mark')).toHaveText(/^oops, "c": "y{40,60}…$/);

  const huge = testInfo.outputPath('huge.md');
  await writeFile(huge, '# Huge\n');
  await truncate(huge, 128 * 2 ** 20 + 1);
  await page.getByLabel('Import file').setInputFiles(huge);
  await expect(report(page)).toContainText('The file is larger than the limit of 128 MB.');
  await app.chooseFile(Buffer.from('PK\x03\x04 cut short'), 'cut.xmind');
  await expect(report(page)).toContainText('damaged');
  await app.chooseFile('root\n - apple\n', 'bad.qtd');
  await expect(page.getByRole('alert')).toContainText(/Line 2.*Write `> apple`/);
  await app.expectText(TRIP);
  expect((await app.export()).text).toBe(TRIP);
});

test('several files make several worlds and one report, and a zip of worlds is restored', async ({
  app,
  page,
}) => {
  await app.start();
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await (
    await chooser
  ).setFiles([file('bad.json', '{"a": '), file('shop.opml', OPML), file('list.md', '# Chores\n- Sweep\n')]);
  await expect(report(page)).toContainText(
    /Imported 2 of 3 files.*bad\.json was not imported.*shop\.opml – Mended/,
  );
  await app.boxOf('Pear');
  await app.chooseFile(Buffer.from(zipSync({ 'Kept.qtd': strToU8('Kept\n') })), 'backup.zip');
  await expect(page.getByText('Restored 1 world')).toBeVisible();
  await page.getByRole('button', { name: 'Show the worlds' }).click();
  for (const title of ['Chores', 'Kept', 'Fruit & veg'])
    await expect(page.getByRole('dialog')).toContainText(title);
});

test('a file dragged over the window gets a hint, and is imported when dropped', async ({
  app,
  page,
}, testInfo) => {
  await app.start();
  const path = testInfo.outputPath('shop.opml');
  await writeFile(path, OPML);
  const browser = await page.context().newCDPSession(page);
  const drag = (type: 'dragEnter' | 'dragOver' | 'drop', x = 200) =>
    browser.send('Input.dispatchDragEvent', {
      type,
      x,
      y: 600,
      data: { items: [], files: [path], dragOperationsMask: 1 },
    });
  const hint = page.getByText('Drop to import');
  let readers = 0;
  page.on('worker', () => readers++);
  await drag('dragEnter');
  await drag('dragOver');
  await expect(hint).toBeVisible();
  await drag('dragOver', -20);
  await expect(hint).toBeHidden();
  await page.evaluate(() =>
    document.addEventListener('drop', (event) => event.preventDefault(), { once: true }),
  );
  await drag('dragOver');
  await drag('drop');
  await expect(hint).toBeHidden();
  await drag('dragEnter');
  await drag('dragOver');
  await drag('drop');
  await expect(page).toHaveTitle(/Fruit & veg/);
  await expect(hint).toBeHidden();
  expect(readers, 'a drop that something else handled is not imported').toBe(1);
});

test('a slow import can be cancelled', async ({ app, page }) => {
  await app.start(TRIP);
  await page.context().route(/converter\.worker/, () => undefined);
  await app.chooseFile(OPML, 'shop.opml');
  const progress = page.getByRole('progressbar', { name: 'Reading shop.opml' });
  await expect(progress).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(progress).toBeHidden();
  await app.expectText(TRIP);
});

test('text and PNG are exported without WebGL, and when the browser allows only a small canvas', async ({
  app,
  page,
  errors,
}) => {
  await page.addInitScript(() => {
    const { prototype } = HTMLCanvasElement;
    const getContext = Reflect.get(prototype, 'getContext') as (kind: string) => unknown;
    Reflect.set(prototype, 'getContext', function (this: HTMLCanvasElement, kind: string) {
      return kind === '2d' && this.width <= 500 ? getContext.call(this, kind) : null;
    });
  });
  await page.goto('./');
  await app.chooseFile(TRIP, 'trip.qtd');
  await expect(page).toHaveTitle(/Trip/);
  expect((await app.export()).text).toBe(TRIP);
  const png = await exportedPng(app);
  expect(png.width).toBeLessThanOrEqual(500);
  expect(png.near(RED)).toBeGreaterThan(200);
  errors.splice(0, errors.length, ...errors.filter((error) => !/WebGL/i.test(error)));
});

test('an SVG shows the map, and runs and loads nothing', async ({ app, page }) => {
  const hostile = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="console.error(1)"><script>console.error(2)</script></svg>`;
  const extra = ` > "<script>console.error(3)</script>"\n  image: bad\n > Shut\n  folded: true\n  > Hidden\n`;
  await app.start(
    ALBUM.replace('  leaf:', `  bad: ${JSON.stringify(`data:image/svg+xml,${hostile}`)}\n  leaf:`) + extra,
  );
  const { name, text } = await exportedPicture(app, 'SVG');
  expect(name).toBe('Album.svg');
  await expect(report(page)).toContainText('nodes that are folded away (1)');

  await page.route('**/map.svg', (route) => route.fulfill({ contentType: 'image/svg+xml', body: text }));
  await page.goto('./map.svg');
  await expect(page.locator('text', { hasText: 'Berry' })).toBeVisible();
  await expect(page.locator('script')).toHaveCount(0);
  const shot = readPng(await page.screenshot());
  expect(shot.count((pixel) => isNear(pixel, GREEN))).toBeGreaterThan(1400);
  expect(shot.count((pixel) => isNear(pixel, RED))).toBeGreaterThan(1000);
});

test('a PNG holds the world or the view, in 2D and 3D', async ({ app, page }) => {
  await app.start(ALBUM);
  const whole = await exportedPng(app);
  expect(whole.near(GREEN)).toBeGreaterThan(78 * 78);
  expect(whole.near(RED)).toBeGreaterThan(4000);
  expect(whole.width).toBeLessThan(1400);
  await expect(report(page)).toBeHidden();

  for (const dimensions of ['2D', '3D']) {
    await page.getByRole('button', { name: dimensions, exact: true }).click();
    await expect(page.getByRole('button', { name: dimensions, exact: true })).toHaveAttribute(
      'aria-pressed',
      'true',
    );
    const berry = await app.boxOf('Berry');
    const view = await exportedPng(app, 'This view');
    expect([view.width, view.height]).toEqual([2560, 1600]);
    expect(view.at(2 * berry.x, 2 * (berry.y - berry.halfHeight * 0.75))).toEqual(RED);
  }
});

test('a picture of the selection is previewed, and copied without a background', async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.start(ALBUM);
  await app.click('Berry');
  const dialog = await choosePicture(app, 'PNG', 'Selection', 'Dark');
  await dialog.getByLabel('Transparent').check();
  await expectAccessible(page, '[role=dialog]');
  const announced = await dialog.getByRole('status').textContent();
  await dialog.getByRole('button', { name: 'Copy' }).click();
  await expect(page.getByText('Copied the picture.')).toBeVisible();
  const bytes = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    return [...new Uint8Array(await (await item.getType('image/png')).arrayBuffer())];
  });
  const png = readPng(Buffer.from(bytes));
  expect(announced).toBe(`${png.width} × ${png.height} pixels`);
  expect(png.count((pixel) => isNear(pixel, RED))).toBeGreaterThan(4000);
  expect(png.count((pixel) => isNear(pixel, GREEN))).toBe(0);
  expect(PNG.sync.read(Buffer.from(bytes)).data[3]).toBe(0);
});

test('a large world is scaled down and says so, and its SVG still has every name', async ({ app, page }) => {
  await app.start(manyNodes(300, 'tree'));
  const wide = await exportedPng(app);
  await expect(report(page)).toContainText(/scaled down to \d+% to fit in 16,384/);
  expect(wide.width).toBe(16_384);
  expect(wide.near(TITLE)).toBeGreaterThan(500);

  await app.import(manyNodes(5100, 'sides'));
  const overview = await exportedPng(app);
  await expect(report(page)).toContainText('overview');
  expect(overview.near(TITLE)).toBeGreaterThan(500);
  expect((await exportedPicture(app, 'SVG')).text.match(/>Node \d+</g)).toHaveLength(5100);
});

test('printing gives one page of vectors in the light theme, in the orientation that fits', async ({
  app,
  page,
}) => {
  const printed = async () => {
    const pdf = (await page.pdf({ preferCSSPageSize: true, printBackground: true })).toString('latin1');
    const pages = [...pdf.matchAll(/\/MediaBox \[0 0 ([\d.]+) ([\d.]+)/g)];
    return {
      pages: pages.map(([, width, height]) => (Number(width) > Number(height) ? 'landscape' : 'portrait')),
      images: pdf.match(/\/Subtype \/Image/g)?.length ?? 0,
      hasText: pdf.includes('/Type /Font'),
    };
  };
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.start();
  // The first input on the page fetches the code that the browser's own Print needs.
  const printCode = page.waitForEvent('requestfinished', (request) => request.url().includes('print-sheet'));
  await app.import(ALBUM.replace('\n', '\n layout: sides\n'));
  await printCode;
  expect(await printed()).toEqual({ pages: ['landscape'], images: 1, hasText: true });
  await app.import(manyNodes(150, 'sides'));
  expect(await printed()).toEqual({ pages: ['portrait'], images: 0, hasText: true });

  const sheet = page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener('beforeprint', () =>
          resolve(document.querySelector('.print-sheet rect')?.getAttribute('fill')),
        );
      }),
  );
  await app.waitForIdle();
  await app.press('Mod+p');
  expect(await sheet).toBe('#ffffff');
});
