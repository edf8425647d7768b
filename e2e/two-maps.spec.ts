import { join } from 'node:path';
import { build } from 'vite';
import { App, expect, test } from './support/app.ts';

test.use({ viewport: { width: 2000, height: 800 } });

test('two apps on one page are edited, searched, undone and saved apart', async ({
  page,
  errors: _errors,
}, info) => {
  const outDir = info.outputPath('build');
  await build({
    logLevel: 'error',
    build: { outDir, rolldownOptions: { input: 'e2e/two-maps/index.html' } },
  });
  await page.route('**/*', (route) =>
    route.fulfill({ path: join(outDir, new URL(route.request().url()).pathname) }),
  );
  await page.goto('/e2e/two-maps/index.html');
  const url = page.url();
  const [left, right] = ['#left', '#right'].map((selector) => new App(page, selector));
  for (const [app, text] of [
    [left, 'Fruit\n > Apple\n'],
    [right, 'Trees\n > Oak\n'],
  ] as const) {
    await app.waitForIdle();
    await app.chooseFile(text, 'test.qtd');
    await app.expectText(text);
  }

  await left.click('Apple');
  await left.type('{Enter}Pear{Enter}');
  await right.click('Oak');
  await right.type('{Tab}Acorn{Enter}');
  await left.expectText('Fruit\n > Apple\n > Pear\n');
  await right.expectText('Trees\n > Oak\n  > Acorn\n');
  expect([await left.selected(), await right.selected()]).toEqual([['Pear'], ['Acorn']]);

  // Keys that work wherever the focus is go to the app that was used last.
  await right.press('Mod+f');
  await expect(right.root.getByRole('search')).toBeVisible();
  await expect(left.root.getByRole('search')).toHaveCount(0);
  await left.root.getByRole('button', { name: 'Outline' }).click();
  await left.root.getByRole('treeitem', { name: 'Apple' }).click();
  await left.press('Mod+z');
  await left.expectText('Fruit\n > Apple\n');
  await expect(right.root.getByRole('tree')).toHaveCount(0);

  await right.click('Trees');
  await right.press('Delete');
  await expect(right.root.getByRole('alert')).toBeVisible();
  await expect(left.root.getByRole('alert')).toHaveCount(0);

  for (const app of [left, right]) await app.expectSaved();
  expect((await right.export()).text).toBe('Trees\n > Oak\n  > Acorn\n');
  expect([page.url(), await page.title()]).toEqual([url, 'Two maps']);
});
