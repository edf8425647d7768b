import { expect, test } from './support/app.ts';

test('the bar by a clicked node makes it bold, colours and shapes it, and leaves with the keys or the world', async ({
  app,
  page,
}) => {
  await app.start('T\n > a\n > b\n');
  const bar = page.getByRole('toolbar', { name: 'Format' });
  await expect(bar).toBeHidden();
  await app.click('a');
  await bar.getByRole('button', { name: 'Bold' }).click();
  await bar.getByRole('button', { name: 'Colour' }).click();
  await page.getByRole('menuitemradio', { name: 'teal' }).click();
  await bar.getByRole('button', { name: 'Shape' }).click();
  await page.getByRole('menuitemradio', { name: 'diamond' }).click();
  await app.expectText('T\n > **a**\n  markup: markdown\n  color: #0b8194\n  shape: diamond\n > b\n');
  await app.press('ArrowLeft');
  await app.expectSelected('T');
  await expect(bar).toBeHidden();

  await app.click('b');
  await expect(bar).toBeVisible();
  await app.import('Another\n > c\n');
  await expect(bar).toBeHidden();
});

test('a boundary and a summary are made from a selection, labelled, and stretched by their handles', async ({
  app,
  page,
}) => {
  await app.start('T\n layout: right\n > a\n > b\n > c\n > d\n');
  const bar = page.getByRole('toolbar', { name: 'Format' });
  await app.click('a');
  await page.keyboard.down('Shift');
  await app.click('b');
  await page.keyboard.up('Shift');
  await bar.getByRole('button', { name: /boundary/i }).click();
  await app.type('Booked{Enter}');
  const bounded = (spans: number) =>
    `T\n layout: right\n > a\n  boundary:\n   spans: ${spans}\n   label: Booked\n > b\n > c\n > d\n`;
  await app.expectText(bounded(2));
  const stretchToC = async (end: 'first' | 'last') => {
    const { y } = await app.boxOf('c');
    const handle = (await app.read('handle', end))!;
    await app.drag(handle, { x: handle.x, y: y + (end === 'last' ? 10 : -10) });
  };
  await stretchToC('last');
  await app.expectText(bounded(3));

  await app.click('d');
  await bar.getByRole('button', { name: /summary/i }).click();
  await app.type('Paid{Enter}');
  await app.expectText(`${bounded(3)} -\n  summary: 1\n  > Paid\n`);
  await stretchToC('first');
  await app.expectText(`${bounded(3)} -\n  summary: 2\n  > Paid\n`);
  const [c, d, paid] = [await app.boxOf('c'), await app.boxOf('d'), await app.boxOf('Paid')];
  expect(paid.x - paid.halfWidth).toBeGreaterThan(d.x + d.halfWidth);
  expect(paid.y).toBeGreaterThan(c.y);
  expect(paid.y).toBeLessThan(d.y);
});

test('free nodes are grouped from the bar, and others join and leave by being dragged', async ({
  app,
  page,
}) => {
  const free = (name: string, x: number, y: number) => `${name}\n position:\n  x: ${x}\n  y: ${y}\n`;
  await app.start(`T\n${free('a', -300, 150)}${free('b', 100, 150)}${free('c', -200, -150)}`);
  await app.click('a');
  await page.keyboard.down('Shift');
  await app.click('b');
  await page.keyboard.up('Shift');
  await page.getByRole('toolbar', { name: 'Format' }).getByRole('button', { name: 'Group' }).click();
  await app.type('Pair{Enter}');
  const members = async () => (await app.text()).match(/(?<=> )\w/g);
  await expect.poll(members).toEqual(['a', 'b']);

  const [a, b, c] = [await app.boxOf('a'), await app.boxOf('b'), await app.boxOf('c')];
  await app.drag(c, { x: (a.x + b.x) / 2, y: a.y });
  await expect.poll(members).toEqual(['a', 'b', 'c']);
  await app.drag(await app.boxOf('a'), c);
  await expect.poll(members).toEqual(['b', 'c']);
});
