// `npm run test:firefox`: tests the main flow in a stock Firefox. It uses Puppeteer, since Playwright cannot drive one.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { launch } from 'puppeteer-core';
import { serveBuild } from './serve-build.js';

const FOLDER = resolve('test-results/firefox');
const PROBE = `document.querySelector('.stage-canvas')[Symbol.for('thinker.probe')]().read`;
const TRIP = 'Trip\n - by train\n  > Zürich\n -\n  > Milan\n';
const EDITED = `${TRIP} -\n  > Venice\n`;
const TITLE_COLOR = [0x26, 0x2a, 0x36];
const TIMEOUT_MS = 30_000;

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
const { url, server } = await serveBuild();
const browser = await launch({
  browser: 'firefox',
  executablePath: process.env.THINKER_FIREFOX ?? '/usr/bin/firefox-esr',
  // Headless Firefox has no WebGL on Linux. Where there is no display, use `xvfb-run`.
  headless: false,
  defaultViewport: { width: 1280, height: 800 },
  extraPrefsFirefox: {
    'webgl.force-enabled': true,
    'ui.systemUsesDarkTheme': 0,
    'browser.download.folderList': 2,
    'browser.download.dir': FOLDER,
    'browser.download.alwaysOpenPanel': false,
  },
});
const page = await browser.newPage();
const errors = [];
page.on('pageerror', (error) => errors.push(error.message));
page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

/** Polls from Node, since the page's Content Security Policy blocks Puppeteer's `waitForFunction`. */
async function waitFor(what, isDone) {
  for (const end = Date.now() + TIMEOUT_MS; !(await isDone()); await sleep(50))
    assert.ok(Date.now() < end, `Timed out waiting for ${what}`);
}

const waitForExpression = (expression) => waitFor(expression, () => page.evaluate(expression));
const waitForText = (text) => waitForExpression(`${PROBE}.text() === ${JSON.stringify(text)}`);

async function waitUntilIdle() {
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  await waitForExpression(`document.querySelector('.stage-canvas')?.ariaBusy === 'false'`);
}

/** Clicks the first match of `selector` whose text starts with `text`. `root` is an expression to search in. */
async function click(selector, text, root = 'document') {
  const element = `[...(${root}?.querySelectorAll('${selector}') ?? [])].find((match) => match.textContent.trim().startsWith('${text}'))`;
  await waitForExpression(`Boolean(${element})`);
  await (await page.evaluateHandle(element)).click();
}

async function press(...keys) {
  for (const key of keys) await page.keyboard.down(key);
  for (const key of keys.reverse()) await page.keyboard.up(key);
}

async function locateTitle() {
  await waitUntilIdle();
  return page.evaluate(`(({ x, y, halfHeight }) => ({ x, y, halfHeight }))(${PROBE}.box([]))`);
}

async function expectDrawn() {
  const { x, y, halfHeight } = await locateTitle();
  const { data, width } = PNG.sync.read(Buffer.from(await page.screenshot()));
  const colorAt = (right, down) => {
    const at = (Math.round(y + down) * width + Math.round(x + right)) * 4;
    return [...data.subarray(at, at + 3)];
  };
  assert.deepEqual(colorAt(0, -halfHeight * 0.7), TITLE_COLOR, 'The title’s bubble is not drawn');
  const middle = Array.from({ length: 30 }, (_, index) => colorAt(index - 15, 0));
  assert.ok(
    middle.some(([red]) => red > 200),
    'The title’s text is not drawn',
  );
}

const STEPS = {
  async open() {
    await page.goto(url);
    await expectDrawn();
  },
  async import() {
    writeFileSync(join(FOLDER, 'in.qtd'), TRIP);
    await (await page.$('input[aria-label="Import file"]')).uploadFile(join(FOLDER, 'in.qtd'));
    await waitForText(TRIP);
    await expectDrawn();
  },
  async edit() {
    await press('Tab');
    await page.keyboard.type('Venice\n');
    await waitForText(EDITED);
    await press('Control', 'z');
    await waitForText(TRIP);
    await press('Control', 'y');
    await waitForText(EDITED);
  },
  async 'pan-and-zoom'() {
    const before = await locateTitle();
    await page.mouse.move(200, 650);
    await page.mouse.down();
    await page.mouse.move(120, 690, { steps: 4 });
    await page.mouse.up();
    assert.equal(Math.round((await locateTitle()).x - before.x), -80);
    await page.mouse.move(before.x, before.y);
    await page.mouse.wheel({ deltaY: -100 });
    await waitFor('the zoom', async () => (await locateTitle()).halfHeight > before.halfHeight);
  },
  async '3d'() {
    await click('button', '3D');
    await waitForExpression(`${PROBE}.camera().perspective === 1`);
    await expectDrawn();
  },
  async png() {
    await click('button', 'Export');
    await click('[role=menuitem]', 'PNG');
    await click('.picture-dialog button', 'Download');
    const file = join(FOLDER, 'Trip.png');
    await waitFor('the download', () => existsSync(file) && readFileSync(file).includes('IEND'));
  },
  async 'reload-offline'() {
    await waitForExpression(
      `document.querySelector('[aria-label="Save state"]').textContent.startsWith('Saved')`,
    );
    await waitForExpression(`navigator.serviceWorker.controller?.state === 'activated'`);
    server.kill();
    await once(server, 'exit');
    await page.reload();
    await expectDrawn();
    await waitForText(EDITED);
  },
  async export() {
    const file = join(FOLDER, 'Trip.qtd');
    await click('button', 'Export');
    await click('[role=menuitem]', 'Thinker text');
    await waitFor('the download', () => existsSync(file) && readFileSync(file, 'utf8') === EDITED);
  },
  async link() {
    await click('button[aria-label=Menu]', '');
    await click('[role=menuitem]', 'Copy link');
    await waitForExpression(`document.body.textContent.includes('Link copied')`);
  },
  async text() {
    await click('button', 'Text');
    await click('.cm-line', '> Venice', `document.querySelector('.text-host')?.shadowRoot`);
    await press('End');
    await page.keyboard.type(' by night');
    await waitForText(EDITED.replace('Venice', 'Venice by night'));
  },
  async present() {
    await press('Control', 'Alt', 'Enter');
    await waitForExpression(`document.querySelector('.presenter')?.textContent === 'Trip 1 of 4'`);
    await press('ArrowRight');
    await waitForExpression(`document.querySelector('.presenter').textContent === 'Zürich 2 of 4'`);
  },
};

try {
  console.log(await browser.version());
  for (const [name, step] of Object.entries(STEPS)) {
    try {
      await step();
      await waitUntilIdle();
    } finally {
      await page.screenshot({ path: join(FOLDER, `${name}.png`) });
    }
    assert.deepEqual(errors, []);
    console.log(`ok ${name}`);
  }
  console.log(`The screenshots are in ${FOLDER}`);
} finally {
  server.kill();
  await browser.close();
}
