import type { Locator } from '@playwright/test';
import { randomWorldText } from '../src/world/testing/random-world.ts';
import { expectAccessibleInBothThemes } from './support/accessibility.ts';
import { expect, test } from './support/app.ts';
import { openPanel } from './support/controls.ts';
import { compose } from './support/input-method.ts';

const GARDEN = 'Garden\n > Beds\n  > Beans\n  > Herbs\n > Water\n  _id: water\n';

async function expectShown(panel: Locator, text: string) {
  await expect.poll(async () => (await panel.locator('.cm-line').allTextContents()).join('\n')).toBe(text);
}

test('text and map follow each other, with one selection and one history', async ({ app, page }) => {
  await app.start(GARDEN);
  const panel = await openPanel(page, 'Text');
  await app.press('Mod+0');
  await app.click('Herbs');
  await expect(panel.locator('.cm-activeLine')).toHaveText('> Herbs');
  await page.keyboard.type('Mint\n');
  const renamed = GARDEN.replace('Herbs', 'Mint');
  await expectShown(panel, renamed);

  await panel.getByText('> Beans').click();
  await app.expectSelected('Beans');
  const selectionAndZoom = () =>
    Promise.all([app.read('selectedIds'), app.camera().then(({ zoom }) => zoom)]);
  const [before, place] = [await selectionAndZoom(), await app.boxOf('Beans')];
  await app.press('End');
  await page.keyboard.insertText('!');
  await app.press('Enter');
  await page.keyboard.insertText('> Peas');
  const typed = renamed.replace('Beans', 'Beans!\n  > Peas');
  await app.expectText(typed);
  await app.boxOf('Peas');
  expect(await selectionAndZoom()).toEqual(before);
  expect(await app.boxOf('Beans!')).toMatchObject({ x: expect.closeTo(place.x), y: expect.closeTo(place.y) });

  await app.press('Home', 'Tab');
  await app.expectText(typed.replace('> Peas', ' > Peas'));
  await app.press('End');
  await compose(page, 'まめ', '豆');
  await app.boxOf('Peas豆');

  // Back through the typing and then the map's edit, which leaves the cursor on its line.
  while (await app.read('undoLabel')) await app.press('Mod+z');
  await expectShown(panel, GARDEN);
  await expect(panel.locator('.cm-activeLine')).toHaveText('> Herbs');
  await app.press('Mod+Shift+z');
  await expectShown(panel, renamed);

  await app.press('Escape', 'Tab');
  await expect(panel).not.toBeFocused();
  await page.getByRole('switch', { name: 'Compact links' }).click();
  await expectShown(
    panel,
    'Garden\n -\n  > Beds\n   -\n    > Beans\n   -\n    > Mint\n -\n  > Water\n   _id: water\n',
  );
  await page.getByRole('switch', { name: 'Compact links' }).click();
  await expectShown(panel, renamed);
});

test('a text with an error is kept as a draft until it is corrected or discarded', async ({ app, page }) => {
  await app.start(GARDEN);
  const panel = await openPanel(page, 'Text');
  const draft = GARDEN.replace('> Beans', '- Beans');
  await panel.fill(draft);
  const message = page.locator('.text-footer');
  await expect(message).toContainText(/Line 3.*no target.*last good state/);
  await expect(panel.locator('.cm-lintRange-error')).toHaveText('- Beans');
  await expectAccessibleInBothThemes(page, '.text-panel');

  await app.press('Mod+0');
  await app.click('Water');
  await app.press('Delete');
  await expect(page.getByRole('alert')).toContainText('The text has an error');
  await app.expectText(GARDEN);
  await page.locator('.text-panel').getByRole('button', { name: 'Close' }).click();
  await app.press('Mod+e');
  await expect(panel).toBeFocused();
  await expectShown(panel, draft);

  await page.getByRole('button', { name: 'Discard' }).click();
  await expectShown(panel, GARDEN);
  await app.waitForIdle();
  expect(await page.getByRole('alert').count()).toBe(0);
  await app.press('Mod+z');
  await expectShown(panel, draft);

  await app.expectSaved();
  await page.reload();
  await expectShown(panel, draft);
  await app.boxOf('Beans');
  await panel.getByText('Garden').click();
  await page.getByRole('button', { name: 'Go to line 3' }).click();
  await expect(panel.locator('.cm-activeLine')).toHaveText('- Beans');
  await page.getByRole('button', { name: 'Fix' }).click();
  await expectShown(panel, GARDEN);
  await expect(message).not.toContainText('Line 3');
});

test('highlighting, folds, warnings, completion and images, with no style element', async ({ app, page }) => {
  const image = `data:image/png;base64,${'A'.repeat(300_000)}`;
  await app.start(GARDEN.replace('Garden\n', `Garden\n _images:\n  shed: ${image}\n`));
  const panel = await openPanel(page, 'Text');
  await expect(panel.getByText('shed:').locator('..')).toHaveText('shed: data:image/png;base64,… 300 kB');
  await expect(panel.getByText('_id:')).toHaveCSS('color', 'rgb(29, 79, 196)');
  await expect(page.locator('style')).toHaveCount(0);

  await page.locator('.qtd-fold-marker').nth(2).click();
  await expect(panel).not.toContainText('Beans');
  await app.press('Mod+0');
  await app.click('Water');
  await page.keyboard.type('Rain\n');
  await expect(panel).toContainText('Rain');
  await expect(panel).not.toContainText('Beans');
  await app.press('Mod+0');
  await app.click('Beans');
  await expect(panel.locator('.cm-activeLine')).toHaveText('> Beans');

  await panel.getByText('_id:').click();
  await app.press('End', 'Enter');
  await page.keyboard.type('rad');
  await page.getByRole('option', { name: /^radius/ }).click();
  await page.keyboard.type('big');
  await expect(panel.locator('.cm-lintRange-warning')).toHaveText('radius: big');
  await expect(page.locator('.text-footer')).toContainText('“radius” needs a number');
  await page.keyboard.type('\n> @wa');
  await expect(page.locator('.text-footer')).toContainText('Nothing has the _id “wa”');
  await page.getByRole('option', { name: /^water.*Rain/ }).click();
  expect(await app.text()).toContain(`${image}\n > Beds`);
  expect(await app.text()).toContain('  radius: big\n  > @water\n');
});

test('typing reaches a large world after a pause, or before any other edit', async ({ app, page }) => {
  await app.start();
  await app.import(randomWorldText(2000, 1).replace(/^.*/, 'Large').replaceAll('\n', '\r\n'));
  const panel = await openPanel(page, 'Text');
  await panel.getByText('Large').click();
  await app.press('End');
  await page.keyboard.type(' world');
  await expect(page).toHaveTitle(/^Large world/);
  await page.keyboard.type('s');
  await app.press('Mod+e', 'Tab');
  await page.keyboard.type('last\n');
  expect(await app.text()).toMatch(/^Large worlds\n[^]*\n -\n {2}> last\n$/);
});

test('in a large world, an error has its line, and typing in two places keeps the rest', async ({
  app,
  page,
}) => {
  const text = randomWorldText(2000, 1).replace(/^.*/, 'Large');
  await app.start(text);
  const panel = await openPanel(page, 'Text');
  await panel.getByText('Large').click();
  await app.press('End');
  await page.keyboard.type('r');
  await app.press('Mod+End');
  await page.keyboard.type('\n - last');
  await expect(page.locator('.text-footer')).toContainText('Line 4001. This link has no target');
  await page.getByRole('button', { name: 'Fix', exact: true }).click();
  expect(await app.text()).toBe(`${text.replace('Large', 'Larger')}\n > last`);
  await app.press('ArrowUp', 'ArrowDown');
  expect(await app.selected()).toEqual(['last']);
  await app.press('Mod+z');
  await page.getByRole('button', { name: 'Discard', exact: true }).click();
  await expect(panel).not.toContainText('last');
});

test('a read-only world cannot be edited in the text panel', async ({ app, page }) => {
  const text = 'Future\n _format: 2\n > Child\n';
  await app.start(text);
  const panel = await openPanel(page, 'Text');
  await expect(panel).toHaveAttribute('aria-readonly', 'true');
  await panel.getByText('> Child').click();
  await page.keyboard.type('x\n');
  await app.press('Backspace', 'Tab');
  await expectShown(panel, text);
  expect(await app.selected()).toEqual(['Child']);
});
