import { expect, test, type App } from './support/app.ts';
import { Inspector } from './support/inspector.ts';
import { isNear } from './support/pixels.ts';

/** Returns a node's fill colour, sampled above its text, and how many pixels have that colour. */
async function measureNode(app: App, caption: string) {
  const place = await app.boxOf(caption);
  const pixels = await app.pixels();
  const fill = pixels.at(place.x, place.y - place.halfHeight * 0.8);
  const around = { ...place, halfWidth: place.halfWidth + 4, halfHeight: place.halfHeight + 4 };
  return { fill, area: pixels.count((color) => isNear(color, fill, 3), around) };
}

test('a budget is built, charted, changed, looped, undone and exported', async ({ app, page }) => {
  const inspector = await Inspector.start(app, 'Budget\n');
  const { keyboard } = page;
  const history = [await app.text()];
  const step = async () => history.push(await app.text());

  for (const [index, [name, cost]] of [
    ['Soil', 600],
    ['Shed', 1000],
    ['Seeds', 200],
  ].entries()) {
    await app.press(index === 0 ? 'Tab' : 'Enter');
    await keyboard.type(`${name}\n`);
    await step();
    await app.press('Mod+;');
    await keyboard.type(`cost: ${cost}\n`);
    await app.press('Escape');
    await step();
  }
  const plain =
    'Budget\n -\n  > Soil\n   cost: 600\n -\n  > Shed\n   cost: 1000\n -\n  > Seeds\n   cost: 200\n';
  await app.expectText(plain);

  await app.click('Budget');
  await app.press('Mod+k');
  await keyboard.type('Total of\n');
  await expect(page.getByRole('menu', { name: 'Total of…' })).toBeVisible();
  await app.press('Home');
  await expect(page.getByRole('menuitem', { name: 'cost' })).toBeFocused();
  await app.press('Enter');
  await step();
  for (const chart of ['Size by…', 'Colour by…']) {
    await inspector.choose(chart, 'cost');
    await step();
  }
  await page.getByRole('button', { name: 'Outline', exact: true }).click();
  await app.waitForIdle();
  await app.press('Mod+0');
  const row = (name: string) => page.getByRole('treeitem', { name: new RegExp(`^${name}`) });
  await expect(row('Budget')).toContainText('1,800');
  const [seeds, soil, shed] = [
    await measureNode(app, 'Seeds'),
    await measureNode(app, 'Soil'),
    await measureNode(app, 'Shed'),
  ];
  expect(seeds.area).toBeLessThan(soil.area);
  expect(soil.area).toBeLessThan(shed.area);
  // From yellow to red, there is less and less green.
  expect(seeds.fill[1]).toBeGreaterThan(soil.fill[1]);
  expect(soil.fill[1]).toBeGreaterThan(shed.fill[1]);

  await app.click('Seeds');
  await expect(inspector.field('value')).not.toBeEditable();
  await inspector.type('cost', '1400\n');
  await step();
  await expect(row('Budget')).toContainText('3,000');
  await expect(row('Seeds')).toContainText('1,400');
  const [costlySeeds, cheapShed] = [await measureNode(app, 'Seeds'), await measureNode(app, 'Shed')];
  expect(costlySeeds.area).toBeGreaterThan(seeds.area * 1.5);
  expect(cheapShed.area).toBeLessThan(shed.area);
  expect(costlySeeds.fill).toEqual(shed.fill);

  await inspector.type('cost', '=parent."total cost" / 2\n');
  await step();
  const loop = 'A loop: the total cost of “Budget” and the cost of “Seeds” depend on each other.';
  await expect(inspector.region.getByRole('status')).toHaveText([loop]);

  await app.press('Escape');
  for (const text of history.toReversed().slice(1)) {
    await app.press('Mod+z');
    await app.expectText(text);
  }
  await expect(page.getByRole('button', { name: 'Undo', exact: true })).toBeDisabled();
  for (let redone = 2; redone < history.length; redone++) await app.press('Mod+Shift+z');
  await app.expectSaved();
  await page.reload();
  await app.waitForIdle();
  const { text } = await app.export();
  expect(text).toBe(history.at(-2));
  // The text has the costs and the chart, and no computed value.
  expect(text).toContain(plain.replace('Budget\n', '').replace('200', '1400'));
  const chartsOwnGrey = '   color: #64748b30';
  expect(text.match(/^ *(radius|color|position|total cost|shape):.*|3000/gm)).toEqual([chartsOwnGrey]);
  expect(await app.read('property', 'Budget', 'value')).toBe(3000);
});

test('a meta link is made from a child, from a socket, and by keyboard', async ({ app, page }) => {
  const inspector = await Inspector.start(app, 'Trip\n > Tent\n  weight: 45\n > Stove\n');
  await app.press('Tab');
  await page.keyboard.type('60\n');
  await inspector.button('Link from Trip: parent').click();
  await inspector.button('Meta link').click();
  await expect(inspector.field('Property that it sets')).toBeFocused();
  await inspector.field('Property that it sets').selectOption('radius');
  await expect(inspector.field('Its result')).toHaveText('60');
  expect(await app.selected()).toEqual(['radius']);
  expect(await app.findBox('60')).toBeDefined();

  // Dragging the driven number changes its source, as one step; Esc takes a drag back.
  await app.click('Trip');
  const { halfHeight } = await app.boxOf('Trip');
  const radius = await inspector.centreOf(inspector.field('radius'));
  await app.drag(
    radius,
    { ...radius, x: radius.x + 40 },
    {
      beforeRelease: async () =>
        expect((await app.boxOf('Trip')).halfHeight).toBeCloseTo((halfHeight * 80) / 60, 0),
    },
  );
  expect(await app.text()).toContain(' = radius\n  > 80\n');
  await app.drag(radius, { ...radius, x: radius.x - 60 }, { beforeRelease: () => app.press('Escape') });
  expect(await app.text()).toContain('> 80\n');
  expect(await app.selected()).toEqual(['Trip']);
  await app.press('Mod+z');
  expect(await app.text()).toContain('> 60\n');

  await inspector.choose('Options for radius', 'Keep the value, remove the meta link');
  await app.expectText('Trip\n radius: 60\n > Tent\n  weight: 45\n > Stove\n');
  await inspector.choose('Options for radius', 'Move to its own node');
  await app.expectText('Trip\n > Tent\n  weight: 45\n > Stove\n = radius\n  > 60\n');
  await inspector.choose('Options for radius', 'Remove the meta link');

  await app.click('Stove');
  await app.drag(
    await inspector.centreOf(inspector.button('Take radius from a node')),
    await app.boxOf('Tent'),
  );
  await expect(inspector.field('Formula for radius')).toHaveValue('@_tent.weight');
  expect(await app.read('property', 'Stove', 'radius')).toBe(45);

  await inspector.choose('Options for radius', 'Show the meta link');
  await inspector.field('read').selectOption('');
  await expect(inspector.region.getByRole('status')).toContainText('needs a number');
  await inspector.field('over').selectOption('siblings');
  await inspector.field('read').selectOption('weight');
  await inspector.type('Formula for radius', '60 - max(siblings.weight)\n');
  await expect(inspector.field('Its result')).toHaveText('15');
  await app.press('Escape');
  const line = await inspector.field('Formula for radius').boundingBox();
  const sixty = { x: line!.x + 15, y: line!.y + line!.height / 2 };
  await app.drag(sixty, { ...sixty, x: sixty.x + 20 });
  await expect(inspector.field('Formula for radius')).toHaveValue('70 - max(siblings.weight)');
  await expect(inspector.field('Its result')).toHaveText('25');

  await app.click('Trip');
  await app.press('Mod+.', 'Tab', 'Tab');
  await expect(inspector.button('Take radius from a node')).toBeFocused();
  await app.press('Enter');
  await expect(page.getByRole('combobox', { name: 'Search for a node or link' })).toBeFocused();
  await page.keyboard.type('Tent\n');
  await expect.poll(() => app.read('property', 'Trip', 'radius')).toBe(45);
});

test('a formula completes, shows its error, and refers to what is clicked', async ({ app, page }) => {
  const text = 'Trip\n > Tent\n  weight: 16\n > Stove\n > 10\n';
  const inspector = await Inspector.start(app, text);
  const formula = inspector.field('Formula for radius');
  await app.click('Stove');
  await inspector.type('radius', '=sq');
  await expect(inspector.region.getByRole('option', { selected: true, name: /^sqrt/ })).toBeVisible();
  await app.press('Tab');
  await app.click('Tent');
  await app.press('Enter');
  await expect(formula).toHaveValue('sqrt(@_tent.weight');
  await app.press('Enter');
  await expect(inspector.region.getByRole('status')).toContainText('Expected “,” or “)”');

  // The unfinished line waits for its node to be selected again.
  await app.click('Trip');
  await expect(formula).toBeHidden();
  await app.click('Stove');
  await formula.click();
  await app.press('End');
  await page.keyboard.type(') * ');
  await app.click('10');
  await expect(formula).toHaveValue('sqrt(@_tent.weight) * @_10');
  await app.click('Trip');
  expect(await app.read('property', 'Stove', 'radius')).toBe(40);

  // A formula that parses is saved when the page closes, even without Enter.
  await inspector.type('value, as a formula', 'sum(children.weight) + 1');
  await page.reload();
  await app.waitForIdle();
  expect(await app.read('property', 'Trip', 'value')).toBe(17);
});

test('a JSON file is explored and edited as nodes, and exports as plain data', async ({ app, page }) => {
  const data = {
    name: 'shed',
    color: 'not a style',
    zip: '12345',
    size: { wide: 2, deep: null },
    tools: ['saw', 'axe'],
  };
  await app.start();
  await app.import(JSON.stringify(data, undefined, 2), 'shed.json');
  const inspector = await Inspector.open(app);
  const exported = async () => JSON.parse((await app.export('JSON')).text) as unknown;
  expect(await exported()).toEqual(data);

  await app.click('2');
  await page.keyboard.type('2.5\n');
  await app.click('saw');
  await app.press('Enter');
  await page.keyboard.type('rake\n');
  await app.click('axe');
  await app.press('Delete');
  await app.click('deep');
  await page.keyboard.type('depth\n');
  await app.click('12345');
  await inspector.type('zip', '54321\n');
  await app.press('Escape', 'Escape');
  await inspector.button('Add property').click();
  await page.keyboard.type('built\ntrue\n');
  expect(await app.findBox('true')).toBeDefined();
  expect(await exported()).toEqual({
    ...data,
    zip: '54321',
    size: { wide: 2.5, depth: null },
    tools: ['saw', 'rake'],
    built: true,
  });
});
