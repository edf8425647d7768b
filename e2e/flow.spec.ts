import { expect, test } from './support/app.ts';

const FLOW = `Orders
 layout: flow
 shape: text
Ship
 _id: ship
Order
 - paid
  > @pack
Pack
 _id: pack
 -
  > @ship
`;

test('a flow opens laid out and fitted, and Tab adds a step that stays still while it is typed', async ({
  app,
  page,
}) => {
  await app.start(FLOW);
  const [order, pack, ship] = [await app.boxOf('Order'), await app.boxOf('Pack'), await app.boxOf('Ship')];
  expect(order.x - order.halfWidth).toBeGreaterThan(0);
  expect(order.x).toBeLessThan(pack.x);
  expect(pack.x).toBeLessThan(ship.x);
  expect(ship.y).toBeCloseTo(order.y);

  await app.click('Order');
  await page.keyboard.press('Tab');
  await page.keyboard.type('Bill');
  const typed = await app.boxOf('Bill');
  expect(typed.x).toBeCloseTo((await app.boxOf('Pack')).x);
  expect(typed.y).toBeGreaterThan((await app.boxOf('Pack')).y);
  await page.keyboard.type(' them');
  const grown = await app.boxOf('Bill them');
  expect(grown.x).toBeCloseTo(typed.x);
  expect(grown.y).toBeCloseTo(typed.y);
});
