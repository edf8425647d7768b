import type { Locator } from '@playwright/test';
import { PNG } from 'pngjs';
import { expectAccessible } from './support/accessibility.ts';
import { expect, PHONE, test, type App, type Point } from './support/app.ts';
import { Inspector } from './support/inspector.ts';
import { isNear } from './support/pixels.ts';
import { touchscreen } from './support/touch.ts';

const GARDEN = 'Garden\n > Shed\n > Beds\n';

/** A green image, with noise so that it does not compress well. */
function greenPng(width: number, height: number) {
  const png = new PNG({ width, height });
  for (let at = 0, seed = 1; at < png.data.length; at += 4) {
    seed = (seed * 48271) % 2147483647;
    png.data.set([seed % 8, 200 + ((seed >> 3) % 8), (seed >> 6) % 8, 255], at);
  }
  return PNG.sync.write(png);
}

/**
 * Pastes a file, or drops it at a point, by a synthetic event: a test cannot put a real file on the clipboard.
 * Returns false if the app handled the event.
 */
function pasteOrDrop(app: App, png: Buffer, at?: Point) {
  return app.page.evaluate(
    ([bytes, point]) => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(bytes)], 'green.png', { type: 'image/png' }));
      const options = { bubbles: true, cancelable: true };
      if (!point)
        return document.activeElement?.dispatchEvent(
          new ClipboardEvent('paste', { ...options, clipboardData: data }),
        );
      const drop = new DragEvent('drop', {
        ...options,
        dataTransfer: data,
        clientX: point.x,
        clientY: point.y,
      });
      return document.elementFromPoint(point.x, point.y)?.dispatchEvent(drop);
    },
    [[...png], at] as const,
  );
}

test('built-in properties are set, reset and stored, on one node, several, and the world', async ({
  app,
  page,
}) => {
  const inspector = await Inspector.start(app, GARDEN);
  await app.click('Shed');
  await inspector.button('More: Look').click();
  await inspector.type('Text of the node', 'Hut');
  await inspector.type('radius', '39');
  await app.press('ArrowUp');
  await inspector.type('color', '#ff0000');
  const picturesOf = (name: string) => inspector.region.locator(`[data-field='${name}']`);
  await picturesOf('shape').click();
  await page.getByRole('menuitemradio', { name: 'Box' }).click();
  await inspector.type('tags', 'wood, to do');
  await inspector.field('done').check();
  await inspector.type('opacity', '7\n');
  await expect(inspector.region.getByRole('status')).toHaveText(
    'This needs a number from 0 to 1, so it is ignored.',
  );
  await inspector.button('Reset opacity').click();
  await inspector.type('url', 'javascript:1');
  await expect(inspector.field('Open the address')).toBeHidden();
  await inspector.type('url', 'https://example.org/');
  await expect(inspector.field('Open the address')).toHaveAttribute('href', 'https://example.org/');
  // No Enter: the click on another node must not lose it.
  await inspector.type('id', 'hut');
  await app.click('Beds');
  const hut =
    ' > Hut\n  radius: 40\n  color: #ff0000\n  shape: box\n  tags:\n   : wood\n   : to do\n  done: true\n  url: https://example.org/\n  _id: hut\n';
  await app.expectText(`Garden\n${hut} > Beds\n`);
  const place = await app.boxOf('Hut');
  expect(isNear((await app.pixels()).at(place.x, place.y - place.halfHeight + 5), [255, 0, 0])).toBe(true);

  await page.keyboard.down('Shift');
  await app.click('Hut');
  await page.keyboard.up('Shift');
  await expect(inspector.field('radius')).toHaveAttribute('placeholder', 'mixed');
  await inspector.type('radius', '30\n');
  expect((await app.text()).match(/radius: 30/g)).toHaveLength(2);
  await app.press('Mod+z', 'Escape', 'Escape');

  await picturesOf('protometa.node.shape').click();
  await page.getByRole('menuitemradio', { name: 'Circle' }).click();
  await app.click('Beds');
  await expect(picturesOf('shape')).toHaveAccessibleDescription('world');
  await inspector.choose('Options for shape', 'Store this value here');
  await app.expectText(`Garden\n protometa:\n  node:\n   shape: circle\n${hut} > Beds\n  shape: circle\n`);
});

test('own properties are added, nested, renamed, reordered, scrubbed and removed', async ({ app, page }) => {
  const inspector = await Inspector.start(app, 'Shed\n');
  const add = async (button: string, keys: string) => {
    await inspector.button(button).click();
    await page.keyboard.type(keys);
  };
  await add('Add property', 'cost\n1000\n');
  await add('Add property', 'maker\n{}');
  await add('Add to maker', 'sizes');
  await app.press('Tab', '3');
  await inspector.choose('Options for maker.sizes', 'Make it a list');
  await add('Add item to maker.sizes', 'large\n');
  await inspector.choose('Options for maker.sizes.2', 'Move up');
  await inspector.choose('Options for cost', 'Rename');
  await page.keyboard.type('price\n');
  await expect(inspector.field('price')).toBeFocused();
  await inspector.choose('Options for price', 'Move down');
  const price = await inspector.centreOf(inspector.field('price'));
  await app.drag(price, { ...price, x: price.x - 20 });
  await app.expectText('Shed\n maker:\n  sizes:\n   : large\n   : 3\n price: 900\n');

  await inspector.button('Open as nodes').click();
  await app.press('Mod+0');
  await app.click('large');
  await inspector.type('maker.sizes.1', 'small\n');
  expect(await app.findBox('small')).toBeDefined();
  await inspector.button('Select Shed').click();
  await inspector.choose('Options for maker', 'Remove');
  await app.expectText('Shed\n price: 900\n');
});

test('a link changes its kind, direction and ends, and warnings lead to their place', async ({
  app,
  page,
}) => {
  const inspector = await Inspector.start(app, 'Garden\n > Shed\n  radius: big\n > Beds\n > Pond\n');
  await app.click('Shed');
  await inspector.button('Link to…').click();
  await app.click('Beds');
  await inspector.type('Label', 'near');
  await inspector.field('line').selectOption('dotted');
  await inspector.button('Choose another end').click();
  await app.click('Pond');
  await inspector.button('Reverse').click();
  await inspector.button('Child link').click();
  await app.expectText(
    'Garden\n > Beds\n  color slot: 2\n > Pond\n  - near\n   line: dotted\n   > Shed\n    radius: big\n',
  );
  await inspector.button('Meta link').click();
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectAccessible(page, '.inspector');

  await app.press('Escape', 'Escape');
  await inspector.region.getByRole('button', { name: /^Shed: “radius” needs a number/ }).click();
  expect(await app.selected()).toEqual(['Shed']);
});

test('notes are Markdown, and images are chosen, pasted and dropped', async ({ app, page }) => {
  const inspector = await Inspector.start(app, GARDEN);
  await app.click('Shed');
  await app.press('F4');
  await page.keyboard.type('**Ask** <b>first</b>\n[here](https://example.org)');
  await app.press('Escape');
  await expect(inspector.region.locator('.note strong')).toHaveText('Ask');
  await expect(inspector.region.locator('.note')).toContainText('<b>first</b>');
  await expect(inspector.region.getByRole('link', { name: 'here' })).toHaveAttribute(
    'href',
    'https://example.org/',
  );

  await inspector.button('More: Look').click();
  const chooser = page.waitForEvent('filechooser');
  await inspector.button('Choose an image').click();
  await (await chooser).setFiles({ name: 'photo.png', mimeType: 'image/png', buffer: greenPng(1600, 400) });
  await expect(inspector.region.locator('.thumbnail')).toHaveJSProperty('naturalWidth', 1280);
  await inspector.type('radius', '=s');
  await expectAccessible(page, '.inspector');
  await app.press('Escape', 'Escape');

  await inspector.button('Close the inspector').click();
  await app.waitForIdle();
  const small = greenPng(60, 40);
  const images = async () => (await app.text()).match(/data:image\/\w+|image: .*/g);
  expect(await pasteOrDrop(app, small)).toBe(false);
  await expect.poll(images).toEqual(['data:image/png', 'image: green.png']);
  expect(await pasteOrDrop(app, small, await app.boxOf('Beds'))).toBe(false);
  await expect.poll(images).toEqual(['data:image/png', 'image: green.png', 'image: green.png']);
  const beds = await app.boxOf('Beds');
  await expect
    .poll(async () => (await app.pixels()).count((color) => isNear(color, [4, 204, 4]), beds))
    .toBeGreaterThan(500);

  await pasteOrDrop(app, Buffer.from('no picture'));
  await expect(page.getByRole('alert')).toHaveText('“green.png” is not an image that this browser can show.');
});

test('fields grow with their text in a browser without field-sizing', async ({ app, page }) => {
  const sentence = 'A title that is long enough to need three lines in the heading of the inspector';
  await app.start(`${sentence}\n > Shed\n`);
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync('* { field-sizing: fixed !important }');
    document.adoptedStyleSheets = [sheet];
  });
  const expectLines = (field: Locator, lines: number) =>
    expect
      .poll(() =>
        field.evaluate((element) => {
          const { lineHeight, paddingTop } = getComputedStyle(element);
          const shown = (element.clientHeight - 2 * parseFloat(paddingTop)) / parseFloat(lineHeight);
          return { lines: Math.round(shown), isCutOff: element.scrollHeight > element.clientHeight };
        }),
      )
      .toEqual({ lines, isCutOff: false });

  const heading = page.getByLabel('Text of the node');
  await expectLines(heading, 3);
  await page.setViewportSize({ width: 500, height: 800 });
  await expectLines(heading, 2);
  await page.setViewportSize({ width: 1280, height: 800 });
  await expectLines(heading, 3);

  await page.getByRole('button', { name: 'Outline' }).click();
  await page.getByRole('treeitem', { name: 'Shed' }).click();
  await expectLines(heading, 1);
  await page.keyboard.press('F2');
  await page.keyboard.type('One');
  await page.keyboard.press('Shift+Enter');
  await page.keyboard.type('Two');
  await expectLines(page.getByLabel('Text of the row'), 2);
  await expectLines(heading, 2);
  await heading.fill('Shed');
  await expectLines(heading, 1);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('a finger scrubs a number and plugs in a node', async ({ app, page }) => {
    await app.start('Trip\n > 50\n');
    await page.getByRole('button', { name: 'Show or hide the inspector' }).tap();
    const inspector = new Inspector(app);
    await inspector.button('Take radius from a node').tap();
    await app.tap('50');
    await expect(inspector.field('radius')).toHaveValue('50');

    const from = await inspector.centreOf(inspector.field('radius'));
    await (await touchscreen(page)).slide([from, { ...from, x: from.x - 40 }]);
    await app.expectText('Trip\n > 30\n  _id: _50\n = radius\n  > @_50\n');
    await inspector.button('Options for radius').tap();
    await page.getByRole('menuitem', { name: 'Keep the value, remove the meta link' }).tap();
    await app.expectText('Trip\n radius: 30\n > 30\n');
  });
});
