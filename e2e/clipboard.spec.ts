import { expect, PHONE, test } from './support/app.ts';
import { holdBackScripts } from './support/scripts.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const BRANCH = ' - why\n  > a\n   cost: 3\n   > a1\n';
const indented = BRANCH.replace(/^ /gm, '  ');

test('copy, cut, paste and duplicate, on the map, in the outline and into another world', async ({
  app,
  page,
}) => {
  await app.start(`T\n${BRANCH} > b\n`);
  await app.click('a');
  await app.press('Mod+c');
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('a\n\ta1\n');
  await app.press('Mod+x');
  await app.expectText('T\n > b\n  color slot: 2\n');
  await app.press('Mod+v', 'Mod+d');
  await app.expectText(`T\n > b\n  color slot: 2\n${indented}${indented}`);

  await app.import('U\n > c\n', 'other.qtd');
  await page.getByRole('button', { name: 'Outline', exact: true }).click();
  await page.getByRole('treeitem', { name: /^c/ }).click();
  await app.press('Mod+v');
  await app.expectText(`U\n > c\n${indented}`);
  await app.press('Mod+x');
  await app.expectText('U\n > c\n');
});

test('a pasted list becomes a branch before later keys run, and a paste while typing stays in the text', async ({
  app,
  page,
}) => {
  await app.start('T\n > a\n');
  const release = await holdBackScripts(page);
  await page.evaluate(() => navigator.clipboard.writeText('- one\n  - two'));
  await app.type('{Mod+v}{Tab}laterr{Backspace}{Enter}');

  await app.expectText('T\n > a\n > one\n  > two\n  > later\n');

  await app.press('F2', 'Mod+v', 'Enter');
  await app.expectText('T\n > a\n > one\n  > two\n  > "- one\\n  - two"\n');
  await app.press('Mod+z', 'Mod+z', 'Mod+z');
  await page.evaluate(() => {
    const html = new Blob(['<ol><li>x<ul><li>y</li></ul></li></ol>'], { type: 'text/html' });
    return navigator.clipboard.write([new ClipboardItem({ 'text/html': html })]);
  });
  await app.press('Mod+v');
  // Only what needs a reader has to wait for it.
  release();
  await app.expectText('T\n > a\n > x\n  > y\n');
});

test('cells become a branch, and one cell brings no line break into a text', async ({ app, page }) => {
  await app.start('T\n > a\n');
  await page.evaluate(() => navigator.clipboard.writeText('Item\tCost\r\nBus\t1,200\r\n'));
  await app.press('Mod+v');
  await app.expectText('T\n > a\n > Bus\n  Cost: 1200\n');
  await expect(page.getByRole('button', { name: 'Change…' })).toBeVisible();

  await page.evaluate(() => navigator.clipboard.writeText('Tram\r\n'));
  await app.press('F2', 'Mod+v', 'Enter');
  await app.expectText('T\n > a\n > Tram\n  Cost: 1200\n');
});

test('pastes and keys keep their order', async ({ app, page }) => {
  await app.start('T\n');
  await holdBackScripts(page);
  await page.evaluate(() => navigator.clipboard.writeText('x'));
  await app.type('{Mod+v}{Tab}a{Mod+v}b{Enter}');
  await app.expectText('T\n -\n  > x\n   -\n    > axb\n');
});

test.describe('by touch', () => {
  test.use(PHONE);

  test('the menu copies and pastes a branch with its label and properties', async ({ app, page }) => {
    await app.start(`T\n${BRANCH} > b\n`);
    for (const [caption, item] of [
      ['a', 'Copy'],
      ['b', 'Paste'],
    ]) {
      await app.tap(caption);
      await page.getByRole('button', { name: 'More', exact: true }).tap();
      await page.getByRole('menuitem', { name: item }).tap();
    }
    await app.expectText(`T\n${BRANCH} > b\n${indented}`);
  });
});
