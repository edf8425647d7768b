import { expect, test } from './support/app.ts';
import { openExample } from './support/controls.ts';

test('the welcome world is readable beside the inspector, and its folded node unfolds', async ({
  app,
  page,
}) => {
  await app.start();
  await expect(page.getByRole('region', { name: 'Inspector' })).toBeVisible();
  expect((await app.camera()).zoom).toBeGreaterThanOrEqual(0.8);
  await app.click('Unfold');
  await app.press('Space');
  await app.boxOf('Space folds\nme again');
});

test('New world offers the examples, and the tree of life opens and reopens in 3D', async ({ app, page }) => {
  const in3d = page.getByRole('button', { name: '3D', exact: true, pressed: true });
  await app.start();
  await openExample(app, 'Project plan');
  await app.boxOf('Opening day');
  await openExample(app, 'Feedback loop');
  await app.boxOf('win votes for');

  await openExample(app, 'Tree of life');
  await app.boxOf('Fungi');
  await expect(in3d).toBeVisible();
  await app.expectSaved();
  await openExample(app, 'Budget');
  await app.boxOf('Rent');
  await expect(in3d).toBeHidden();
  await page.goBack();
  await expect(in3d).toBeVisible();
});
