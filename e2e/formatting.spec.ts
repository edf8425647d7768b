import { expect, test } from './support/app.ts';

test('keys and typed marks format a text, whose maths is drawn once the typesetter has loaded', async ({
  app,
}) => {
  await app.start('T\n > x\n');
  await app.type('{Tab}a *big {Mod+b}deal{Mod+b} here{Enter}');
  const first = 'T\n > x\n > a \\*big **deal** here\n  markup: markdown\n';
  await app.expectText(first);

  await app.type('{Enter}$\\frac ab$');
  const { halfWidth } = await app.boxOf('$\\frac ab$');
  await app.press('Enter');
  await app.expectText(`${first} > $\\frac ab$\n  markup: markdown\n`);
  await expect.poll(async () => (await app.boxOf('$\\frac ab$')).halfWidth).toBeLessThan(halfWidth / 2);
  await app.press('Mod+z');
  await app.expectText(`${first} > $\\frac ab$\n`);
});
