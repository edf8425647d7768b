// `npm run screenshot`: makes the README's screenshot from the last build.
import { chromium } from '@playwright/test';
import { findBrowser } from './find-browser.js';
import { serveBuild } from './serve-build.js';

const { url, stop } = await serveBuild();
const browser = await chromium.launch(await findBrowser());
const page = await browser.newPage({
  viewport: { width: 1280, height: 800 },
  deviceScaleFactor: 1.5,
  reducedMotion: 'reduce',
});

await page.goto(url);
await page.getByLabel('Import file').setInputFiles('assets/budget.qtd');
await page.getByRole('heading', { name: 'My month', level: 1 }).waitFor();
await page.keyboard.press('ControlOrMeta+K');
await page.keyboard.type('Groceries');
await page.getByRole('option', { name: /^Groceries/ }).click();
await page.keyboard.press('ControlOrMeta+.');
await page.getByRole('region', { name: 'Inspector' }).getByText('cost', { exact: true }).waitFor();
await page.evaluate(() => document.activeElement.blur());
await page.keyboard.press('ControlOrMeta+0');
await page.locator('.stage-canvas[aria-busy=false]').waitFor();
await page.screenshot({ path: 'docs/screenshot.png' });

await browser.close();
stop();
