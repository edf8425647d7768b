import { expectAccessible } from './support/accessibility.ts';
import { expect, PHONE, test } from './support/app.ts';
import { holdBackScripts } from './support/scripts.ts';

const TOWN = 'Town\n > Food\n  folded: true\n  > Café\n   > Cake\n > Walks\n  > Park\n   note: by the cafe\n';

test('find, filter and replace work by key with no further code loaded', async ({ app, page }) => {
  await app.start(TOWN);
  await holdBackScripts(page);
  await app.type('{Mod+f}CAFE{Enter}');

  const count = page.getByRole('status', { name: 'Matches' });
  await expect(count).toHaveText('2 of 2');
  await expect(page.getByRole('search')).toContainText('note: by the cafe');
  await app.press('Shift+Enter');
  await app.expectSelected('Café');
  await app.boxOf('Café');
  expect(await app.text()).toBe(TOWN);

  await page.getByRole('button', { name: 'Replace…' }).click();
  await app.type('pub{Enter}');
  await expect(count).toHaveText('1 of 1');
  await expectAccessible(page, '.search-bars');
  await page.getByRole('button', { name: 'Replace all' }).click();
  await app.expectText(TOWN.replace(/caf[eé]/gi, 'pub'));

  await app.type('{Escape}{Mod+k}filter{Enter}park{Escape}');
  expect(await app.findBox('Food')).toBeUndefined();
  await app.boxOf('Park');
  await page.getByRole('button', { name: 'Clear the filter' }).click();
  await app.boxOf('Food');
});

test('the palette, focus, levels, the menu and the list of keys', async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.start(TOWN);
  await holdBackScripts(page);
  await app.type('{Mod+k}cafe{Enter}{Mod+]}');

  const breadcrumb = page.getByRole('navigation', { name: 'Branch in focus' });
  await expect(breadcrumb).toHaveText('TownFoodCafé');
  expect(await app.findBox('Walks')).toBeUndefined();
  await breadcrumb.getByRole('button', { name: 'Town' }).click();
  await app.type('{Mod+k}fold level 1{Enter}');
  expect(await app.findBox('Park')).toBeUndefined();
  await app.type('{Mod+k}unfold al');
  await expectAccessible(page, '.palette');
  await app.press('Enter');
  await app.expectText(TOWN.replace('  folded: true\n', ''));

  await app.click('Cake', { button: 'right' });
  await expectAccessible(page, '.context-menu');
  await expect(page.getByRole('menu')).toBeInViewport({ ratio: 1 });
  await page.getByRole('menuitem', { name: 'Add child' }).click();
  await app.type('Slice{Enter}{Shift+F10}');
  await expect(page.getByRole('menuitem', { name: 'Add child' })).toBeFocused();
  await app.type('{ArrowDown}');
  await expect(page.getByRole('menuitem', { name: 'Add sibling' })).toBeFocused();
  await app.type('{Enter}Crumb{Enter}?');
  await expect(page.getByRole('dialog', { name: 'Keys and gestures' })).toContainText(/Duplicate\W*Ctrl\+D/);
  await expectAccessible(page, '.key-sheet');
  await app.type('{Escape}s{Enter}');
  expect(await app.text()).toContain('   > Cake\n    > Slice\n    > s\n');
});

test('the minimap appears when the map overflows, and moves the view', async ({ app, page }) => {
  await app.start(TOWN);
  const minimap = page.getByRole('img', { name: 'Minimap' });
  await app.type('{Mod+k}minimap{Enter}');
  await expect(minimap).toBeVisible();
  await app.type('{Mod+k}minimap{Enter}');
  await expect(minimap).toBeHidden();
  await app.expectSaved();
  await page.reload();
  await app.waitForIdle();
  await app.press(...Array.from({ length: 7 }, () => 'Mod+='));
  await expect(minimap).toBeVisible();
  const box = (await minimap.boundingBox())!;
  const middle = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  await page.mouse.click(middle.x, middle.y);
  const before = await app.camera();
  await app.drag(middle, { x: middle.x + 30, y: middle.y - 20 });
  const after = await app.camera();
  expect(after.x - before.x).toBeGreaterThan(100);
  expect((after.y - before.y) / (after.x - before.x)).toBeCloseTo(2 / 3);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('the touch bar adds, links, selects several and deletes', async ({ app, page }) => {
    await app.start('T\n > a\n');
    const tap = (name: string) => page.getByRole('toolbar').getByRole('button', { name, exact: true }).tap();
    const field = page.getByRole('textbox', { name: 'Text of the selection' });
    for (const [button, text] of [
      ['Child', 'b'],
      ['Child', 'b1'],
      ['Sibling', 'b2'],
      ['Sibling', ''],
    ]) {
      await tap(button);
      await expect(field).toBeFocused();
      await expect(field).toHaveAttribute('inputmode', 'text');
      await page.keyboard.type(text);
    }
    await tap('Done');
    await tap('Link');
    await app.press('Mod+0');
    await app.tap('a');
    await app.expectText('T\n > a\n  _id: _a\n > b\n  > b1\n  > b2\n   > @_a\n');

    await app.tap('b1');
    await expectAccessible(page, '.touch-bar');
    await tap('More');
    await page.getByRole('menuitem', { name: 'Select several' }).tap();
    await app.tap('b2');
    await page.getByRole('button', { name: 'Done' }).tap();
    await tap('Delete');
    await app.expectText('T\n > a\n > b\n');
  });
});
