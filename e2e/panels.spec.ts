/** How panels, notifications and the keyboard focus work together with the map. */
import { expect, test, type App } from './support/app.ts';
import { openPanel } from './support/controls.ts';
import { Inspector } from './support/inspector.ts';

const TRIP = 'Trip\n > Travel\n  > Train\n   cost: 120\n > Stay\n  > Hotel\n   cost: 300\n';
const WITH_SECRET = '<map><node TEXT="Sky"><node TEXT="Rain" ENCRYPTED_CONTENT="x"/></node></map>';

async function expectUncovered(app: App, captions: string[]) {
  for (const caption of captions) {
    const place = await app.boxOf(caption);
    const isOnTop = await app.page.evaluate(
      ({ x, y }) => Boolean(document.elementFromPoint(x, y)?.closest('.stage')),
      place,
    );
    expect(isOnTop, caption).toBe(true);
  }
}

test('the map stays uncovered when a chart enlarges it and panels open', async ({ app, page }) => {
  const inspector = await Inspector.start(app, TRIP);
  await app.press('Mod+=', 'Mod+-');
  await inspector.choose('Size by…', 'cost');
  await expectUncovered(app, ['Train', 'Hotel']);

  await app.click('Trip');
  await app.press('Mod+-');
  await openPanel(page, 'Outline');
  await openPanel(page, 'Text');
  await expectUncovered(app, ['Train', 'Hotel']);
  expect((await page.locator('.map-area').boundingBox())?.width).toBeGreaterThan(500);

  await page.setViewportSize({ width: 820, height: 1100 });
  await app.press('Mod+Alt+p', 'Mod+Alt+p');
  await expect(page.getByRole('tree', { name: 'Outline' })).toBeHidden();
});

test('a report does not cover the map, and Esc or another world closes reports and Find', async ({
  app,
  page,
}) => {
  const [report, find] = [page.getByRole('log'), page.getByRole('search')];
  await app.start(TRIP);
  await app.press('Mod+f');
  await find.waitFor();
  await app.click('Stay');
  await app.press('Escape');
  await expect(find).toBeHidden();
  expect(await app.selected()).toEqual(['Stay']);

  await app.press('Mod+f');
  await app.import(WITH_SECRET, 'sky.mm');
  await expect(report).toContainText('encrypted branches');
  await expect(find).toBeHidden();
  const mapBottom = page.viewportSize()!.height - (await app.read('padding')).bottom;
  expect((await report.boundingBox())?.y).toBeGreaterThanOrEqual(mapBottom);
  await app.press('Escape');
  await expect(report).toBeHidden();

  await app.import(WITH_SECRET, 'sky.mm');
  await report.waitFor();
  await page.goBack();
  await expect(report).toBeHidden();
});

test('keys reach the map after the control that had the focus has gone', async ({ app, page }) => {
  const inspector = await Inspector.start(app, TRIP);
  await app.click('Hotel');
  await inspector.button('Link from Stay: parent').click();
  await page.keyboard.type('two nights\n');
  expect(await app.selected()).toEqual(['two nights']);

  await app.click('Hotel');
  await inspector.region.getByRole('heading', { name: 'Look' }).click();
  await page.keyboard.type('Inn\n');
  expect(await app.selected()).toEqual(['Inn']);
});

test('a new property may be a formula, and the palette finds commands by synonyms', async ({ app, page }) => {
  const inspector = await Inspector.start(app, TRIP);
  await app.click('Hotel');
  await app.press('Mod+;');
  await inspector.field('Name of the new property').fill('tax: =self.cost / 10');
  await app.press('Enter');
  await expect(inspector.field('tax')).toHaveValue('30');

  await app.press('Mod+k');
  await page.keyboard.type('help');
  await page.getByRole('option', { name: 'Keys and gestures' }).waitFor();
  await app.press('Enter');
  await expect(page.getByRole('dialog', { name: 'Keys and gestures' })).toBeVisible();
});
