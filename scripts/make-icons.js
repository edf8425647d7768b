// `npm run icons`: draws the PNG icons in public/ from public/icon.svg.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser } from './find-browser.js';

const svg = readFileSync('public/icon.svg', 'utf8');
const [, background] = /<rect[^>]* fill="([^"]+)"/.exec(svg);

/** Systems crop some icons to a shape of their own. Those have a margin, as a fraction of the size, that is filled. */
const ICONS = [
  { name: 'icon-192', size: 192 },
  { name: 'icon-512', size: 512 },
  { name: 'icon-maskable', size: 512, margin: 0.1 },
  { name: 'icon-apple', size: 180, margin: 0.04 },
];

const browser = await chromium.launch(await findBrowser());
const page = await browser.newPage();
for (const { name, size, margin = 0 } of ICONS) {
  await page.setViewportSize({ width: size, height: size });
  const style = `margin: ${margin * size}px; overflow: hidden; background: ${margin ? background : 'none'}`;
  await page.setContent(`<body style="${style}">${svg}`);
  await page.screenshot({ path: `public/${name}.png`, omitBackground: true });
}
await browser.close();
