import { expect, test } from './support/app.ts';

test('a theme is chosen from its picture, and the map and the page follow it in light and dark', async ({
  app,
  page,
}) => {
  const branch = ' > Is it ready?\n  color: #ff0000\n  shape: diamond\n';
  await app.start(`root\n${branch}`);
  await page.getByRole('button', { name: /^Layout:/ }).click();
  await page.getByRole('menuitemradio', { name: 'Blueprint' }).click();
  await app.expectText(`root\n theme: blueprint\n${branch}`);
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(227, 238, 252)');

  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(13, 47, 102)');
  const { x, y, halfWidth, halfHeight } = await app.boxOf('Is it ready?');
  const pixels = await app.pixels();
  // The diamond reaches the middle of its box's top edge, but not the corner.
  expect(pixels.at(x, y - halfHeight * 0.8)).toEqual([255, 0, 0]);
  expect(pixels.at(x + halfWidth * 0.7, y - halfHeight * 0.8)).toEqual([13, 47, 102]);
});
