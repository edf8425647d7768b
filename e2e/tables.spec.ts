import { expectAccessible } from './support/accessibility.ts';
import { expect, test } from './support/app.ts';

const csv = (hotel: string) => ({
  name: 'Trip.csv',
  mimeType: 'text/csv',
  buffer: Buffer.from(`Item,Cost,Day\nHotel,"${hotel}",Monday\nTrain,$80,Tuesday\nFood,$450,Monday\n`),
});

test('a table becomes a grouped map with totals, and a later one updates it', async ({ app, page }) => {
  await app.start('Other\n');
  const dialog = page.getByRole('dialog');
  await page.getByLabel('Import file').setInputFiles(csv('$1,200'));
  await expect(dialog.getByRole('status')).toHaveText('Reads 3 rows as a flat list, named by “Item”.');
  await dialog.getByLabel('Group by').selectOption('Day');
  await expect(dialog.getByLabel('Preview')).toContainText(/Monday.*Hotel.*Food.*Tuesday.*Train/);
  await dialog.getByLabel('Totals of').selectOption('Cost');
  await expectAccessible(page);
  await dialog.getByLabel('Totals of').press('Enter');
  await expect.poll(() => app.text()).toMatch(/^Trip\n[^]*Monday[^]*Cost: 1200[^]*= total Cost/);
  const first = await app.text();

  await page.getByLabel('Import file').setInputFiles(csv('$900'));
  await dialog.getByLabel('Update “Trip”').check();
  await expect(dialog.getByRole('status')).toHaveText('Matches 5 nodes, and changes 1 value.');
  await dialog.getByRole('button', { name: 'Update' }).click();
  await expect.poll(() => app.text()).toBe(first.replace('Cost: 1200', 'Cost: 900'));
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(() => app.text()).toBe(first);
});
