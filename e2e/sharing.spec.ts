import { createHash } from 'node:crypto';
import { expect, test, type App } from './support/app.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const TRIP = 'Trip\n # kept\n - by train\n  > Zürich 🚆\n';

async function copyLink(app: App) {
  await app.press('Mod+k');
  await app.page.getByRole('dialog').getByRole('combobox').fill('Copy link');
  await app.page.getByRole('option', { name: 'Copy link' }).click();
}

test('a copied link opens a copy, a damaged link is reported, and a large world is refused', async ({
  app,
  page,
}) => {
  await app.start(TRIP);
  const original = page.url();
  await copyLink(app);
  await expect(page.getByText('Link copied')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());

  await page.goto('about:blank');
  await page.goto(link);
  await page.waitForURL(/#world=/);
  await app.waitForIdle();
  expect(page.url()).not.toBe(original);
  await app.expectText(TRIP);

  await app.import(`Noise\n note: ${createHash('shake256', { outputLength: 64_000 }).digest('hex')}\n`);
  await copyLink(app);
  await expect(page.getByRole('alert')).toContainText('too large for a link');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);

  await page.goto(link.slice(0, -8));
  await expect(page.getByText('This link is damaged')).toBeVisible();
});
