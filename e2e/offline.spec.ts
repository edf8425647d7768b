import { readdirSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { CONTENT_POLICY } from '../src/cli/content-policy.ts';
import { App, expect } from './support/app.ts';
import { openExample } from './support/controls.ts';
import { test } from './support/host.ts';

test.use({ serviceWorkers: 'allow' });

async function visit(app: App, url: string) {
  await app.page.goto(url);
  await app.expectSaved();
  await app.page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
}

/** The app checks for an update when its tab becomes visible. */
async function lookForUpdate(page: Page) {
  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await expect(page.getByText('A new version of Thinker is ready')).toBeVisible();
}

const isLaterBuild = (page: Page) => page.evaluate(() => 'next' in document.documentElement.dataset);
const cacheCount = (page: Page) => page.evaluate(async () => (await caches.keys()).length);

test('under a sub-path, one visit is enough to do everything with the host gone', async ({
  app,
  page,
  context,
  host,
}) => {
  const requests: string[] = [];
  context.on('request', (request) => requests.push(request.url()));
  await visit(app, host.url);
  await expect(page.getByText('A new version')).toBeHidden();
  host.stop();
  const session = await context.newCDPSession(page);
  await session.send('Network.clearBrowserCache');

  await page.reload();
  await app.boxOf('Welcome');
  const assets = readdirSync('dist/app/assets').map((name) => `assets/${name}`);
  const isStored = (paths: string[]) => Promise.all(paths.map(async (path) => (await fetch(path)).ok));
  expect(await page.evaluate(isStored, assets)).toEqual(assets.map(() => true));

  await openExample(app, 'Budget');
  await app.boxOf('Rent');
  await app.import('Сеть\n layout: web\n > a\n > b\n');
  await page.getByRole('button', { name: '3D' }).click();
  await app.boxOf('a');
  expect((await app.export('OPML')).text).toContain('Сеть');
  await page.getByRole('button', { name: 'Text', exact: true }).click();
  await expect(page.getByRole('textbox', { name: 'Document text' })).toContainText('layout: web');

  expect(requests.filter((url) => /web\.worker|cyrillic/.test(url)).length).toBeGreaterThan(1);
  expect(requests.filter((url) => !url.startsWith(host.url) && !/^(blob|data):/.test(url))).toEqual([]);
});

test('an update keeps what is being typed, and a tab left on the old build goes on working', async ({
  app,
  page,
  context,
  host,
}) => {
  await visit(app, host.url);
  const other = new App(await context.newPage());
  await visit(other, host.url);
  // An update check hangs in Chromium if it meets the one that a new tab starts, so that one must end first.
  await other.page.evaluate(async () => {
    await (await navigator.serviceWorker.ready).update();
  });
  await page.bringToFront();
  await app.import('Before\n');
  host.deployUpdate();
  await lookForUpdate(page);
  expect(await isLaterBuild(page)).toBe(false);

  await app.press('Tab');
  await page.keyboard.type('last words');
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Update' }).click()]);
  await app.boxOf('last words');
  expect(await isLaterBuild(page)).toBe(true);

  // Presenting loads on first use, and the host no longer has the old build's script for it.
  await other.page.bringToFront();
  await expect(other.page.getByRole('button', { name: 'Update' })).toBeVisible();
  await other.press('Mod+Alt+Enter');
  await expect(other.page.getByRole('dialog', { name: 'Presentation' })).toBeVisible();
  expect([await isLaterBuild(other.page), await cacheCount(page)]).toEqual([false, 2]);

  await other.page.close();
  await page.reload();
  await expect.poll(() => cacheCount(page)).toBe(1);
});

test('an update waits while edits cannot be saved', async ({ app, page, host }) => {
  await visit(app, host.url);
  host.deployUpdate();
  await lookForUpdate(page);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = IDBObjectStore.prototype.add = () => {
      throw new DOMException('The disk is full', 'QuotaExceededError');
    };
  });
  await app.press('Tab');
  await page.keyboard.type('not stored');
  await page.getByRole('button', { name: 'Update' }).click();
  await expect(page.getByText('Thinker has not updated')).toBeVisible();
  expect(await isLaterBuild(page)).toBe(false);
  await app.boxOf('not stored');
});

test('the page can be installed, and its policy stops inline scripts', async ({
  app,
  page,
  errors,
  context,
  host,
}) => {
  await visit(app, host.url);
  const session = await context.newCDPSession(page);
  const { url, errors: manifestErrors, data } = await session.send('Page.getAppManifest');
  const manifest = JSON.parse(data!);
  expect([manifestErrors, manifest.display, new URL(manifest.start_url, url).href]).toEqual([
    [],
    'standalone',
    host.url,
  ]);
  expect(manifest.icons.map(({ sizes, purpose }: Record<string, string>) => purpose ?? sizes)).toEqual([
    '192x192',
    '512x512',
    'maskable',
  ]);
  for (const { src, sizes } of manifest.icons) {
    const png = await (await page.request.get(new URL(src, url).href)).body();
    expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(sizes);
  }

  expect((await page.request.get(host.url)).headers()['content-security-policy']).toContain(CONTENT_POLICY);
  await expect(page.locator('meta[http-equiv=Content-Security-Policy]')).toHaveAttribute(
    'content',
    CONTENT_POLICY,
  );
  expect(CONTENT_POLICY).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(CONTENT_POLICY).not.toMatch(/https?:|\*|unsafe/);
  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' })),
  );
  // The header and the page's own policy each report it.
  const report = expect.stringContaining('Content Security Policy');
  await expect.poll(() => errors).toEqual([report, report]);
  errors.length = 0;
  await expect(page).toHaveTitle(/Welcome/);
});
