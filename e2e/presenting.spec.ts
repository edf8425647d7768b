import { expectAccessible } from './support/accessibility.ts';
import { expect, test, type App } from './support/app.ts';
import { isNear } from './support/pixels.ts';

const TALK = 'Talk\n > Why\n  > Costs\n  > Time\n > How\n  folded: true\n  > Slowly\n > Questions\n';

/** Checks the presentation's position, and that these nodes are wholly on the screen. */
async function expectSlide(app: App, position: string, ...captions: string[]) {
  await expect(app.page.getByRole('dialog', { name: 'Presentation' })).toHaveText(position);
  const { width, height } = app.page.viewportSize()!;
  for (const caption of captions) {
    const { x, y, halfWidth, halfHeight } = await app.boxOf(caption);
    expect(
      Math.min(x - halfWidth, y - halfHeight, width - x - halfWidth, height - y - halfHeight),
    ).toBeGreaterThan(0);
  }
}

test('keys and clicks step through the branches, nothing edits, and Esc puts the view back', async ({
  app,
  page,
}) => {
  await app.start(TALK);
  const before = await app.camera();
  await app.press('Mod+Alt+Enter', 'x');
  await expectSlide(app, 'Talk 1 of 4', 'Costs', 'Questions');
  await expect(page.getByRole('button', { name: 'Export' })).toBeHidden();
  await page.waitForFunction(() => document.fullscreenElement !== null);

  await app.press('ArrowRight');
  await expectSlide(app, 'Why 2 of 4', 'Why', 'Costs', 'Time');
  expect((await app.camera()).zoom).toBeGreaterThan(1.2);
  const why = await app.boxOf('Why');
  expect(isNear((await app.pixels()).at(why.x, why.y - why.halfHeight * 0.7), [0x8b, 0x50, 0xd2], 12)).toBe(
    true,
  );
  await expectAccessible(page);

  await app.press('Space');
  await expectSlide(app, 'How 3 of 4', 'Slowly');
  await app.press('y', 'Delete', 'Mod+z', 'Mod+k');
  await page.mouse.click(900, 300);
  await app.press('ArrowDown');
  await expectSlide(app, 'Questions 4 of 4', 'Questions');
  await page.mouse.click(100, 300);
  await expectSlide(app, 'How 3 of 4', 'Slowly');

  await app.press('Escape');
  await expect(page.getByRole('textbox', { name: 'Map' })).toBeFocused();
  await page.waitForFunction(() => document.fullscreenElement === null);
  expect([await app.findBox('Slowly'), await app.camera(), await app.selected(), await app.text()]).toEqual([
    undefined,
    before,
    ['Talk'],
    TALK,
  ]);
});

test.describe('on a phone, with motion', () => {
  test.use({
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    contextOptions: { reducedMotion: 'no-preference' },
  });

  test('taps and swipes fly through the branches in 3D', async ({ app, page, context }) => {
    await app.start(TALK);
    await page.getByRole('button', { name: '3D' }).tap();
    await app.waitForIdle();
    await page.getByRole('button', { name: 'Menu' }).tap();
    await page.getByRole('menuitem', { name: 'Present' }).tap();
    await expectSlide(app, 'Talk 1 of 4');
    await page.touchscreen.tap(300, 200);
    await expectSlide(app, 'Why 2 of 4', 'Why', 'Costs', 'Time');

    const session = await context.newCDPSession(page);
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: 200, y: 200 }] });
    await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x: 40, y: 200 }] });
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expectSlide(app, 'How 3 of 4', 'Slowly');
    await page.getByRole('button', { name: 'Stop presenting' }).tap();
    await expect(page.getByRole('button', { name: '3D' })).toBeVisible();
  });
});
