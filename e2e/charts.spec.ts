import { expectAccessible } from './support/accessibility.ts';
import { expect, test } from './support/app.ts';

test('a chart names the cost that is no number, takes it as it is typed, and gets a legend', async ({
  app,
  page,
}) => {
  await app.start('Trip\n > Hotel\n  cost: $1,200\n > Food\n  cost: 450\n > Bus\n  cost: tbd\n');
  const chart = async (button: string) => {
    await app.click('Trip');
    await page.getByRole('button', { name: button }).click();
    await page.getByRole('menuitem', { name: 'cost', exact: true }).click();
  };
  await chart('Total of…');
  await expect(page.getByRole('alert')).toContainText('The cost of “Bus” is the text “tbd”');
  await page.getByRole('button', { name: 'Go there' }).click();
  await app.expectSelected('Bus');
  await page.getByRole('textbox', { name: 'cost', exact: true }).click();
  await app.type('{Mod+a}1,250{Enter}{Mod+0}');
  await chart('Total of…');
  await chart('Size by…');
  const legend = page.getByRole('region', { name: 'Legend' });
  await expect(legend.getByRole('img')).toHaveAccessibleName('Size shows total cost: $450 to $2,900.');
  await expect(page.getByRole('button', { name: 'Options for own cost' })).toHaveCount(0);
  await expectAccessible(page);
});
