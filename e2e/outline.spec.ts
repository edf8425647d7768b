import type { Locator, Page } from '@playwright/test';
import { expectAccessibleInBothThemes } from './support/accessibility.ts';
import { expect, PHONE, test } from './support/app.ts';
import { openPanel } from './support/controls.ts';
import { compose } from './support/input-method.ts';
import { touchscreen } from './support/touch.ts';

const GARDEN = `Garden
 > Beds
  - south
   > Beans
    done: false
  - needs
   > @water
 > Water
  _id: water
  = radius
   > 46
`;

/** Not 1, because millions of pixels down the browser's own positions are out by half a pixel. */
const FULLY_VISIBLE = 0.97;

async function expectRows(tree: Locator, names: string[]) {
  const read = (rows: Element[]) => rows.map((row) => `${row.ariaLevel} ${row.ariaLabel}`);
  await expect.poll(() => tree.getByRole('treeitem').evaluateAll(read)).toEqual(names);
}

async function activeRow(tree: Locator) {
  return tree.locator(`#${await tree.getAttribute('aria-activedescendant')}`);
}

function turnOffWebGl(page: Page) {
  return page.addInitScript(() => {
    const getContext = Reflect.get(HTMLCanvasElement.prototype, 'getContext');
    HTMLCanvasElement.prototype.getContext = function (
      this: HTMLCanvasElement,
      kind: string,
      ...rest: unknown[]
    ) {
      return kind.startsWith('webgl') ? null : Reflect.apply(getContext, this, [kind, ...rest]);
    };
  });
}

test('the tree announces what the map shows, and has the usual keys of a tree', async ({ app, page }) => {
  await app.start(GARDEN);
  await app.click('Beans');
  await expect(page.locator('.visually-hidden[aria-live]', { hasText: 'selected' })).toHaveText(
    'Beans, by link south, not done, selected',
  );
  await app.press('Mod+Alt+o');
  const tree = page.getByRole('tree', { name: 'Outline' });
  await expect(tree).toBeFocused();
  const water = '2 Water, computed radius 46, has meta links, 1 link in';
  await expectRows(tree, [
    '1 Garden',
    '2 Beds',
    '3 link needs to Water',
    '3 Beans, by link south, not done',
    water,
  ]);
  const beans = tree.getByRole('treeitem', { name: 'Beans', selected: true });
  await expect(beans).toHaveAttribute('aria-posinset', '2');
  await expect(beans).toHaveAttribute('aria-setsize', '2');
  await expectAccessibleInBothThemes(page, '.outline-panel');

  for (const [keys, selected] of [
    ['ArrowUp', 'needs'],
    ['ArrowRight', 'Water'],
    ['ArrowRight ArrowRight', '46'],
    ['ArrowLeft ArrowLeft ArrowLeft', 'Garden'],
    ['End', 'Water'],
    ['PageUp', 'Garden'],
    ['ArrowRight Shift+ArrowDown Shift+ArrowDown', 'Beds needs Beans'],
    ['Home ArrowDown ArrowLeft', 'Beds'],
  ]) {
    await app.press(...keys.split(' '));
    expect((await app.selected()).join(' '), keys).toBe(selected);
  }
  await expectRows(tree, ['1 Garden', '2 Beds, 1 folded away', water]);
  await expect(await activeRow(tree)).toHaveAttribute('aria-expanded', 'false');
  expect(await app.findBox('Beans')).toBeUndefined();

  await tree.getByRole('treeitem', { name: 'Beds' }).locator('.row-fold-arrow').click();
  await tree.locator('.row-done').click();
  await app.expectText(GARDEN.replace('false', 'true'));
  await tree.getByRole('treeitem', { name: 'Garden' }).click({ modifiers: ['ControlOrMeta'] });
  expect(await app.selected()).toEqual(['Beans', 'Garden']);
  await app.press('Escape', 'Tab');
  await expect(tree).not.toBeFocused();
  await app.expectText(GARDEN.replace('false', 'true'));
});

test('without WebGL a world is built, labelled and saved in the outline and the text', async ({
  app,
  page,
}) => {
  await turnOffWebGl(page);
  await page.goto('./');
  await expect(page.getByText('This browser has no WebGL')).toBeVisible();
  await app.chooseFile('Plan\n _id: plan\n > @plan\n', 'plan.qtd');
  const tree = page.getByRole('tree', { name: 'Outline' });
  await expectRows(tree, ['1 Plan, 1 link in', '2 link to Plan']);
  await expect(tree).toBeFocused();

  await app.press('Tab');
  await page.keyboard.type('one');
  await app.press('Tab');
  await page.keyboard.type('inner\n\nwrong\nright\n');
  await app.press('Alt+ArrowLeft', 'Shift+F2');
  await page.keyboard.type('why\n');
  await app.press('Home', 'ArrowDown', 'F2');
  await compose(page, 'わ', '輪');
  await app.press('Enter', 'Home', 'Tab', 'Escape');
  const text = 'Plan\n _id: plan\n - 輪\n  > @plan\n > one\n  > inner\n - why\n  > right\n';
  await app.expectText(text);

  await app.press('Mod+e');
  await expect(page.getByRole('textbox', { name: 'Document text' })).toBeFocused();
  await app.press('Mod+End');
  await page.keyboard.type('Free');
  await app.press('Mod+e');
  await expect(tree).toBeFocused();
  await app.expectSaved();
  await page.reload();
  await expect(tree.getByRole('treeitem', { name: 'Free' })).toBeVisible();
  expect((await app.export()).text).toBe(`${text}Free`);
});

test('the clipboard, linking and the menu work on rows, also with the text open', async ({ app, page }) => {
  await app.start('Plan\n > one\n > two\n');
  const tree = await openPanel(page, 'Outline');
  await (await openPanel(page, 'Text')).getByText('> two').click();
  await tree.getByRole('treeitem', { name: 'one' }).click();
  await app.press('Mod+c');
  await app.press('ArrowDown', 'Mod+v');
  await app.expectText('Plan\n > one\n > two\n  > one\n');

  await app.press('Mod+l', 'Home', 'Enter');
  await expect(tree.getByRole('treeitem', { name: 'link to Plan', selected: true })).toBeVisible();
  await tree.getByRole('treeitem', { name: 'two' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: /^Add child/ }).click();
  await expect(page.getByRole('textbox', { name: 'Text of the row' })).toBeFocused();
  await page.keyboard.type('three\n');
  await expect(tree.getByRole('treeitem', { name: 'three', level: 3 })).toBeVisible();
});

test('more rows than a browser could lay out can all be reached', async ({ app, page }) => {
  await turnOffWebGl(page);
  await page.goto('./');
  // Links make rows far more cheaply than nodes do.
  const branch = (name: string) => ` > ${name}\n${'  > @self\n'.repeat(999)}`;
  const branches = Array.from({ length: 300 }, (_, index) => branch(`branch ${index}`));
  await app.chooseFile(`Many\n${branches.join('')} > last\n`, 'many.qtd');
  const tree = page.getByRole('tree', { name: 'Outline' });
  await expect(tree.getByRole('treeitem', { name: 'Many' })).toBeVisible();
  expect(await tree.evaluate((element) => element.scrollHeight)).toBeLessThan(300_000 * 28);
  expect(await tree.getByRole('treeitem').count()).toBeLessThan(50);

  await tree.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(tree.getByRole('treeitem', { name: 'last' })).toBeInViewport({ ratio: FULLY_VISIBLE });
  await tree.getByRole('treeitem', { name: 'last' }).click();
  for (const key of ['PageUp', 'PageUp', 'ArrowLeft', 'ArrowUp', 'Home', 'End']) {
    await app.press(key);
    await expect(await activeRow(tree)).toBeInViewport({ ratio: FULLY_VISIBLE });
  }
});

const LONG_LIST = `Plan\n > a\n  > a1\n > b\n${Array.from({ length: 50 }, (_, n) => ` > row ${n}\n`).join('')}`;

/** Returns a point on a row, at a share of its height. */
async function pointOnRow(tree: Locator, name: string, share = 0.5) {
  const { x, y, height } = (await tree.getByRole('treeitem', { name, exact: true }).boundingBox())!;
  return { x: x + 120, y: y + height * share };
}

test('a mouse drags rows to a marker, Esc cancels, and the list scrolls at its edge', async ({
  app,
  page,
}) => {
  await app.start(LONG_LIST);
  const tree = await openPanel(page, 'Outline');
  const marker = tree.locator('.outline-marker');
  const dragRow = async (name: string, to: { x: number; y: number }) => {
    const from = await pointOnRow(tree, name);
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(to.x, to.y, { steps: 4 });
  };
  const gap = await pointOnRow(tree, 'a1', 1);
  await dragRow('row 1', gap);
  await expect(marker).toBeVisible();
  await app.press('Escape');
  await expect(marker).toBeHidden();
  await page.mouse.up();
  await app.expectText(LONG_LIST);

  await dragRow('row 1', { x: gap.x + 30, y: gap.y });
  await page.mouse.up();
  await expect(tree.getByRole('treeitem', { name: 'row 1', exact: true, level: 3 })).toBeVisible();
  await app.press('Mod+z');
  await app.expectText(LONG_LIST);

  const { y, height } = (await tree.boundingBox())!;
  await dragRow('b', { x: gap.x - 40, y: y + height + 20 });
  await expect(tree.getByRole('treeitem', { name: 'row 49' })).toBeInViewport({ ratio: FULLY_VISIBLE });
  await page.mouse.up();
  await expect(tree.getByRole('treeitem', { name: 'b', exact: true, level: 1 })).toBeVisible();
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('a held row is dragged or opens its menu, and a swipe scrolls', async ({ app, page }) => {
    await app.start(LONG_LIST);
    const tree = await openPanel(page, 'Outline');
    const touch = await touchscreen(page);
    const hold = async (name: string) => {
      await touch.down(await pointOnRow(tree, name));
      await expect(tree.locator('.is-dragged').first()).toBeVisible();
    };
    await hold('row 0');
    for (const name of ['b', 'a1']) await touch.move(await pointOnRow(tree, name));
    await expect(tree.locator('.is-drop-target')).toHaveText('a1');
    await touch.up();
    const moved = tree.getByRole('treeitem', { name: 'row 0', level: 4 });
    await expect(moved).toBeVisible();

    await hold('b');
    await touch.up();
    await expect(page.getByRole('menu', { name: 'Actions' })).toBeVisible();
    await app.press('Escape');

    await touch.slide([await pointOnRow(tree, 'row 1'), await pointOnRow(tree, 'Plan')]);
    await expect.poll(() => tree.evaluate((element) => element.scrollTop)).toBeGreaterThan(50);
    await app.press('Mod+z');
    await app.expectText(LONG_LIST);
  });

  test('one panel is shown at a time, and touch alone adds a row', async ({ app, page }) => {
    await app.start('Garden\n > Beds\n');
    const tree = await openPanel(page, 'Outline');
    await tree.getByRole('treeitem', { name: 'Beds' }).tap();
    await page.getByRole('button', { name: 'New row inside' }).tap();
    await expect(page.getByRole('textbox', { name: 'Text of the row' })).toBeFocused();
    await page.keyboard.insertText('Beans');
    await tree.getByRole('treeitem', { name: 'Garden' }).tap();
    await app.expectText('Garden\n > Beds\n  > Beans\n');

    await page.getByRole('button', { name: 'Text', exact: true }).tap();
    const panel = page.getByRole('textbox', { name: 'Document text' });
    await expect(panel).toContainText('Beans');
    await expect(tree).toBeHidden();
    await page.getByRole('button', { name: 'Close', exact: true }).tap();
    await expect(panel).toBeHidden();
  });
});
