import { expectAccessible } from './support/accessibility.ts';
import { expect, test } from './support/app.ts';

test('icons are typed by name, and chosen from the picker by keyboard', async ({ app, page }) => {
  await app.start('Plan\n > Idea\n');
  await app.press('Tab');
  await page.keyboard.type(':priority-1: At 10:30:45 :hear');
  await expect(page.getByRole('option', { name: 'red heart' })).toBeVisible();
  await app.press('ArrowDown', 'Enter');
  await page.keyboard.type(' :key:');
  await app.press('Mod+z', 'Enter');
  const withIcons = (...names: string[]) =>
    `Plan\n > Idea\n > At 10:30:45 ❤️ :key:\n  icons:\n${names.map((name) => `   : ${name}\n`).join('')}`;
  await app.expectText(withIcons('priority-1'));

  await app.press('Mod+k');
  await page.keyboard.type('choose icon\n');
  await page.keyboard.type('priority');
  await expect(page.getByRole('option', { name: 'Priority 1' })).toHaveAttribute('aria-selected', 'true');
  await expectAccessible(page, '[role=dialog]');
  await app.press('ArrowRight', 'Enter');
  await app.expectText(withIcons('priority-2'));
  await app.press('Mod+z');
  await app.expectText(withIcons('priority-1'));
});
