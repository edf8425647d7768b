import { expectAccessible } from './support/accessibility.ts';
import { expect, test } from './support/app.ts';

const item = (name: string, cost: number): string =>
  `  > ${name}\n   cost: ${cost}\n   = value\n    read: cost\n    > @self\n`;

test('the mouse folds a branch, sorts it from a submenu, and edits a shown value', async ({ app, page }) => {
  await app.start(`T\n > p\n${item('a', 10)}${item('b', 9)}`);
  const node = await app.boxOf('p');
  await page.mouse.move(node.x, node.y);
  const button = (await app.read('foldButton', 'p'))!;
  await page.mouse.move(button.x, button.y, { steps: 8 });
  await page.mouse.click(button.x, button.y);
  expect(await app.findBox('a')).toBeUndefined();
  await page.mouse.click(button.x, button.y);

  await app.click('p', { button: 'right' });
  await page.getByRole('menuitem', { name: 'Style' }).hover();
  await expect(page.getByRole('menuitem', { name: 'Copy style' })).toBeVisible();
  await expectAccessible(page, '.context-menu');
  await app.type('so{ArrowRight}');
  await expect(page.getByRole('menuitem', { name: 'By text, A to Z' })).toBeFocused();
  await app.type('{Escape}');
  await expect(page.getByRole('menuitem', { name: 'Sort children' })).toBeFocused();
  await page.getByRole('menuitem', { name: 'Sort children' }).click();
  await page.getByRole('menuitem', { name: 'By cost, ascending' }).click();
  await app.expectText(`T\n > p\n${item('b', 9)}${item('a', 10)}`);

  const b = await app.boxOf('b');
  await page.mouse.dblclick(b.x, b.y + b.halfHeight / 2);
  await expect(page.locator('[data-field=cost]')).toBeFocused();
  await app.type('7{Enter}');
  await app.expectText(`T\n > p\n${item('b', 7)}${item('a', 10)}`);
});
