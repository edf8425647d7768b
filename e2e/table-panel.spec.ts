import type { Locator } from '@playwright/test';
import { expectAccessibleInBothThemes } from './support/accessibility.ts';
import { expect, PHONE, test } from './support/app.ts';
import { openTable } from './support/controls.ts';
import { compose } from './support/input-method.ts';

const TRIP = `Trip
 > Hotel
  cost: 120
  nights: 3
 > Camp
  cost: 15
`;

async function expectRows(grid: Locator, expected: string[]) {
  const read = (rows: Element[]) =>
    rows.map((row) => [...row.children].map((cell) => cell.textContent).join('|'));
  await expect.poll(() => grid.getByRole('row').evaluateAll(read)).toEqual(expected);
}

test('the table is edited with a spreadsheet’s keys', async ({ app, page }) => {
  await app.start(TRIP);
  await app.press('Mod+Alt+a');
  const grid = page.getByRole('treegrid', { name: 'Table of nodes' });
  await expectRows(grid, ['Node|cost|nights', 'Trip||', 'Hotel|120|3', 'Camp|15|']);
  await app.type('{ArrowDown}{ArrowRight}$1,250{Tab}4{Enter}9{Escape}{ArrowRight}{Mod+d}{Mod+Enter}');
  await compose(page, 'yado', '宿');
  await app.type('{Tab}{ArrowUp}{Shift+End}{Mod+c}{ArrowDown}{Mod+v}{F2}0{Enter}');
  await expectRows(grid, ['Node|cost|nights', 'Trip||', 'Hotel|$1,250|4', 'Camp|$15|4', '宿|$150|4']);
  await app.expectSelected('宿');

  await page.getByRole('button', { name: 'Add a column' }).click();
  await app.type('sum{Enter}=1 + 1{Enter}{Alt+ArrowDown}');
  await page.getByRole('menuitem', { name: 'Give it a formula…' }).click();
  await grid.getByRole('gridcell', { name: '$1,250' }).click();
  await app.type('* self.ni{Enter}{Enter}');
  await grid.getByRole('button', { name: 'sum' }).click();
  await page.getByRole('menuitem', { name: 'Sort ascending' }).click();
  await expectRows(grid, [
    'Node|cost|nights|ƒ sum',
    'Trip|||',
    '宿|$150|4|2',
    'Camp|$15|4|$60',
    'Hotel|$1,250|4|$5,000',
  ]);
  await expectAccessibleInBothThemes(page, '.table-panel');

  const centreOf = async (name: string) => {
    const { x, y } = (await grid.getByRole('gridcell', { name, exact: true }).boundingBox())!;
    return { x: x + 20, y: y + 10 };
  };
  await app.drag(await centreOf('$150'), await centreOf('$60'));
  await app.press('Delete');
  await expectRows(grid, ['Node|cost|nights|ƒ sum', 'Trip|||', '宿|||', 'Camp|||', 'Hotel|$1,250|4|$5,000']);
  await app.press('Mod+z');
  await expect(grid.getByRole('gridcell', { name: '$60' })).toBeVisible();
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('a second tap edits a cell, and the tool bar fits', async ({ app, page }) => {
    await app.start(TRIP);
    const cell = (await openTable(page)).getByRole('gridcell', { name: '15' });
    await cell.tap();
    await cell.tap();
    await app.type('0{Enter}');
    await app.expectText(TRIP.replace('15', '150'));
    await expect(page.getByRole('button', { name: 'Export', exact: true })).toBeInViewport({ ratio: 1 });
  });
});
