// `npm run screenshot`: makes the images in docs/images/ from the last build and the example worlds in assets/.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser } from './find-browser.js';
import { serveBuild } from './serve-build.js';

const FOLDER = 'docs/images';
const WINDOW = { width: 1280, height: 800 };
/** The package ships the images, so they are WebP, at the lowest quality that keeps small text sharp. */
const QUALITY = 0.8;
/** Hides everything that floats over the map. */
const MAP_ONLY = '.card, .key-hint { visibility: hidden !important }';

// The packaged Chromium's own font has no arrows, which the inspector uses.
if (existsSync('/etc/fonts')) process.env.FONTCONFIG_PATH ??= '/etc/fonts';

const { url, stop } = await serveBuild();
const browser = await chromium.launch(await findBrowser());

/** Opens an example in a new browser profile. */
async function openExample(name, viewport = WINDOW) {
  const page = await browser.newPage({ viewport, deviceScaleFactor: 1.5, reducedMotion: 'reduce' });
  await page.goto(url);
  const title = page.getByRole('heading', { level: 1 });
  await page.locator('.stage-canvas[aria-busy=false]').waitFor();
  const welcome = await title.textContent();
  await page.getByLabel('Import file').setInputFiles(`assets/${name}.qtd`);
  await title.filter({ hasNotText: welcome }).waitFor();
  return page;
}

/** Goes to a node, or runs a command, by typing its text into the palette. */
async function choose(page, text) {
  await page.keyboard.press('ControlOrMeta+K');
  await page.getByRole('dialog').getByRole('combobox').fill(text);
  await page.getByRole('option', { name: text }).first().click();
}

/** Opens the inspector on a node, and returns the inspector. */
async function inspect(page, text) {
  await choose(page, text);
  await page.keyboard.press('ControlOrMeta+.');
  const inspector = page.getByRole('region', { name: 'Inspector' });
  await inspector.getByText('radius', { exact: true }).waitFor();
  return inspector;
}

async function fit(page) {
  await page.mouse.move(0, 0);
  await page.locator('.stage-canvas[aria-busy=false]').waitFor();
  await page.evaluate(() => document.activeElement.blur());
  await page.keyboard.press('ControlOrMeta+0');
  await page.locator('.stage-canvas[aria-busy=false]').waitFor();
}

/** Returns a PNG of the fitted map with nothing selected, without the bars above and below it. */
async function captureMap(page) {
  await page.keyboard.press('Escape');
  await fit(page);
  const { width, height } = page.viewportSize();
  await page.evaluate((css) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    document.adoptedStyleSheets = [sheet];
  }, MAP_ONLY);
  const png = await page.screenshot({ clip: { x: 0, y: 50, width, height: height - 100 } });
  await page.evaluate(() => (document.adoptedStyleSheets = []));
  return png;
}

/** Saves PNGs of one size as one image, two to a row, each under its caption if it has one. */
async function save(name, pngs, { captions = [], scale = 1 } = {}) {
  const page = await browser.newPage();
  const draw = async ({ files, captions, scale, quality }) => {
    const decode = (file) => createImageBitmap(new Blob([Uint8Array.fromBase64(file)]));
    const tiles = await Promise.all(files.map(decode));
    const [width, height] = [tiles[0].width * scale, tiles[0].height * scale].map(Math.floor);
    const canvas = document.createElement('canvas');
    canvas.width = width * Math.min(2, tiles.length);
    canvas.height = height * Math.ceil(tiles.length / 2);
    const context = Object.assign(canvas.getContext('2d'), {
      imageSmoothingQuality: 'high',
      font: 'bold 24px sans-serif',
    });
    for (const [index, tile] of tiles.entries()) {
      const [x, y] = [(index % 2) * width, Math.floor(index / 2) * height];
      context.drawImage(tile, x, y, width, height);
      context.fillText(captions[index] ?? '', x + 20, y + 36);
    }
    return canvas.toDataURL('image/webp', quality).split(',')[1];
  };
  const files = pngs.map((png) => png.toString('base64'));
  const webp = await page.evaluate(draw, { files, captions, scale, quality: QUALITY });
  writeFileSync(`${FOLDER}/${name}.webp`, webp, 'base64');
  await page.close();
}

mkdirSync(FOLDER, { recursive: true });

let page = await openExample('budget');
const inspector = await inspect(page, 'Groceries');
await fit(page);
await save('overview', [await page.screenshot()]);

await inspect(page, 'Food');
await fit(page);
await save('inspector', [await inspector.screenshot()], { scale: 0.8 });
await page.close();

page = await openExample('budget', { width: 1000, height: 640 });
await choose(page, 'My month');
await choose(page, 'Show or hide meta links');
await save('meta-links', [await captureMap(page)]);
await page.close();

page = await openExample('budget');
await page.getByRole('button', { name: 'Table', exact: true }).click();
await page.getByRole('treegrid').waitFor();
await fit(page);
await save('table-panel', [await page.screenshot()], { scale: 0.8 });
await page.close();

page = await openExample('feedback-loop', { width: 1160, height: 600 });
await save('cross-links', [await captureMap(page)]);
await page.close();

page = await openExample('project-plan', { width: 1400, height: 720 });
await page.getByRole('button', { name: 'Outline', exact: true }).click();
await page.getByRole('button', { name: 'Text', exact: true }).click();
await page.getByRole('textbox', { name: 'Document text' }).waitFor();
await page.getByRole('treeitem', { name: /^Sign the lease/ }).click();
await fit(page);
await save('text-and-outline', [await page.screenshot()], { scale: 0.8 });
await page.close();

page = await openExample('timeline', { width: 1200, height: 700 });
const layouts = ['Radial', 'Sides', 'Right', 'Tree', 'List', 'Timeline', 'Fishbone', 'Web'];
const maps = [];
for (const name of layouts) {
  await page.getByRole('button', { name: /^Layout:/ }).click();
  await page.getByRole('menuitemradio', { name, exact: true }).click();
  maps.push(await captureMap(page));
}
await save('layouts', maps, { captions: layouts, scale: 0.42 });
await page.close();

page = await openExample('project-plan', { width: 1100, height: 620 });
const themes = ['Standard', 'Classic', 'Office', 'Poster', 'Garden', 'Sketch', 'Blueprint', 'Print'];
const looks = [];
for (const name of themes) {
  await choose(page, `Theme: ${name}`);
  looks.push(await captureMap(page));
}
await save('themes', looks, { captions: themes, scale: 0.44 });
await page.close();

page = await openExample('tree-of-life', { width: 1100, height: 720 });
await page.getByRole('button', { name: '3D', exact: true }).click();
await save('3d', [await captureMap(page)], { scale: 0.8 });

await browser.close();
stop();
