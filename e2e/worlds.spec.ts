import { strFromU8, unzipSync } from 'fflate';
import { encodeCopyLink } from '../src/storage/copy-link.ts';
import { expectAccessible } from './support/accessibility.ts';
import { expect, PHONE, test, type StageElement } from './support/app.ts';
import {
  button,
  chooseFromMenu,
  expectTitle,
  expectWorldsListed,
  replaceCaption,
  saveState,
  worldId,
} from './support/controls.ts';
import { readDatabase } from './support/database.ts';

const TRIP = 'Trip\n > Rome\n > Oslo\n  _id: north\n';
const DAY = 86_400_000;
const branch = (count: number) => Array.from({ length: count }, (_, n) => `  > item ${n}\n`).join('');

test('worlds are created, searched, renamed, duplicated, binned, restored and deleted', async ({
  app,
  page,
}) => {
  await app.start();
  await app.import(TRIP);
  await chooseFromMenu(page, 'New world…');
  await button(page, 'Blank world').click();
  await expect(page.getByRole('textbox', { name: 'Text of the selection' })).toBeFocused();
  await page.keyboard.type('<b>Ideas');
  await app.press('Enter');
  await app.expectSaved();
  await app.press('Mod+o');
  await expectWorldsListed(page, ['<b>Ideas', 'Trip', 'Welcome']);
  await expectAccessible(page, '[role=dialog]', { isStrict: true });

  const rename = async (title: string, to: string, key = 'Enter') => {
    await chooseFromMenu(page, 'Rename', `Actions for ${title}`);
    await expect(page.getByRole('textbox', { name: 'Title' })).toBeFocused();
    await page.keyboard.type(to);
    await app.press(key);
  };
  await rename('Trip', 'never mind', 'Escape');
  await rename('Trip', 'Tour');
  await expectWorldsListed(page, ['Tour', '<b>Ideas', 'Welcome']);
  await rename('<b>Ideas', 'Ideas');
  await expectTitle(page, 'Ideas');
  await chooseFromMenu(page, 'Duplicate', 'Actions for Tour');
  await expectWorldsListed(page, ['Tour copy', 'Ideas', 'Tour', 'Welcome']);

  await chooseFromMenu(page, 'Move to the bin', 'Actions for Ideas');
  await expectTitle(page, 'Tour copy');
  await app.expectText(TRIP.replace('Trip', 'Tour copy'));
  await chooseFromMenu(page, 'Move to the bin', 'Actions for Welcome');
  await expectWorldsListed(page, ['Tour copy', 'Tour']);
  await button(page, 'Bin').click();
  await button(page, 'Restore Ideas').click();
  await chooseFromMenu(page, 'Delete for good…', 'Actions for Welcome');
  await button(page, 'Delete for good').click();
  await expect(page.getByText('The bin is empty.')).toBeVisible();
  await button(page, 'Worlds').click();
  await expectWorldsListed(page, ['Tour copy', 'Ideas', 'Tour']);

  await page.getByRole('searchbox').fill('OSLO');
  await expectWorldsListed(page, ['Tour copy', 'Tour']);
  await app.press('ArrowDown', 'ArrowDown', 'Enter');
  await app.expectText(TRIP.replace('Trip', 'Tour'));
  await expect(page.getByRole('textbox', { name: 'Map' })).toBeFocused();
});

test('each world has its URL and its view, and a closed world is garbage collected', async ({
  app,
  page,
  context,
}) => {
  await app.start();
  await app.import(TRIP);
  const trip = page.url();
  await button(page, '3D').click();
  await app.drag({ x: 200, y: 650 }, { x: 260, y: 670 });
  await app.waitForIdle();
  const camera = await app.camera();
  const getFirstProbe = await page.evaluateHandle(
    () => document.querySelector<StageElement>('.stage-canvas')![Symbol.for('thinker.probe')],
  );
  const isFirstCollected = () => getFirstProbe.evaluate((getProbe) => getProbe() === undefined);
  expect(await isFirstCollected()).toBe(false);

  await page.goto(`./${await encodeCopyLink('Gift\n')}`);
  await expectTitle(page, 'Gift');
  expect(page.url()).toMatch(/#world=\w+$/);
  const gift = page.url();
  await replaceCaption(app, 'Gift', 'Present');
  const devTools = await context.newCDPSession(page);
  await expect
    .poll(async () => {
      await devTools.send('HeapProfiler.collectGarbage');
      return isFirstCollected();
    })
    .toBe(true);

  await page.goBack();
  await expectTitle(page, 'Trip');
  expect(await app.camera()).toEqual(camera);
  await expect(button(page, '3D')).toHaveAttribute('aria-pressed', 'true');
  await page.goForward();
  await expectTitle(page, 'Present');
  expect(await app.boxOf('Present')).toMatchObject({ x: 640, y: 400 });

  await page.goto('./#world=nowhere');
  await expect(page.getByRole('alert')).toContainText('no such world');
  await expect(page).toHaveURL(gift);
  await page.goto('./#copy=1.broken');
  await expect(page.getByRole('alert', { name: 'The link was not opened' })).toBeVisible();
  await page.goto(`${trip}&node=north`);
  await app.expectSelected('Oslo');
  const lastOpened = async () =>
    (await readDatabase(page)).worlds.find(([[kind]]) => kind === 'last-opened')?.[1];
  await expect.poll(lastOpened).toBe(worldId(page));
  await page.goto('./');
  await expect(page).toHaveURL(trip);
});

test('versions are kept before a bulk change or by name, previewed, and restored with undo', async ({
  app,
  page,
}) => {
  const text = `Plan\n > keep\n > list\n${branch(15)}`;
  await app.start(text);
  await app.click('list');
  await app.press('Delete');
  await chooseFromMenu(page, 'Versions…');
  await page.getByRole('textbox', { name: 'Name of the version' }).fill('Lean');
  await app.press('Enter');
  await expect(page.getByRole('radio', { name: /^Lean/ })).toBeChecked();
  await expect(page.getByText('The same as now')).toBeVisible();
  await page.getByRole('radio', { name: /^Before “Delete/ }).check();
  await expect(page.getByText('Restoring brings back 16 lines')).toBeVisible();
  await expect(page.getByRole('insertion').first()).toHaveText('> list');
  await expectAccessible(page, '[role=dialog]', { isStrict: true });
  await button(page, 'Restore this version').click();
  await app.expectText(text);
  await expect(page.getByRole('textbox', { name: 'Map' })).toBeFocused();
  await app.press('Mod+z');
  await app.expectText('Plan\n > keep\n');
  await chooseFromMenu(page, 'Versions…');
  await expect(page.getByRole('radio', { name: /^Before “Restore a version/ })).toBeVisible();
});

test('a reminder leads to a backup, which restores what was deleted and replaces nothing', async ({
  app,
  page,
}) => {
  const text = `Stock\n > shelf\n  folded: true\n${branch(320)}`;
  await app.start();
  await app.import(text);
  await app.expectSaved();
  await page.addInitScript((later) => {
    const { now } = Date;
    Date.now = () => now() + later;
  }, 2 * DAY);
  await page.reload();
  await expect(page.getByText('Time for a backup?')).toBeVisible();
  const backup = await app.download(() => button(page, 'Back up now').click());
  const files = unzipSync(backup.bytes);
  expect(Object.keys(files)).toEqual(['Stock.qtd', 'Welcome.qtd']);
  expect(strFromU8(files['Stock.qtd'])).toBe(text);

  await chooseFromMenu(page, 'Worlds…');
  const backups = page.getByRole('region', { name: 'Backups' });
  await expect(backups).toContainText('Backed up just now; nothing changed since.');
  await button(page, 'Ask it to keep them').click();
  await expect(page.getByText('The browser said no.')).toBeVisible();
  await chooseFromMenu(page, 'Move to the bin', 'Actions for Stock');
  await button(page, 'Bin').click();
  await button(page, 'Empty the bin').click();
  await button(page, 'Delete for good').click();
  await expect(page.getByText('The bin is empty.')).toBeVisible();
  await button(page, 'Worlds').click();
  const restore = (buffer: Buffer) =>
    page.getByLabel('Backup file').setInputFiles({ name: 'backup.zip', mimeType: 'application/zip', buffer });
  await restore(backup.bytes.subarray(0, 99));
  await expect(page.locator('.task-result.error')).toContainText('zip');
  await restore(backup.bytes);
  await expect(page.getByText(/Restored 1 world.*1 world was here already/s)).toBeVisible();
  await page.getByRole('link', { name: /^Stock/ }).click();
  await app.expectText(text);
});

test('Mod+S downloads the world or writes its connected file, but never over an outside change', async ({
  app,
  page,
}) => {
  // The picker cannot be driven, so it hands over a real file from the origin's private folder.
  await page.addInitScript(() => {
    const showSaveFilePicker = async () =>
      (await navigator.storage.getDirectory()).getFileHandle('Trip.qtd', { create: true });
    Object.assign(window, { showSaveFilePicker });
  });
  const onDisk = () =>
    page.evaluate('showSaveFilePicker().then((handle) => handle.getFile()).then((file) => file.text())');
  await app.start(TRIP);
  expect(await app.download(() => app.press('Mod+s'))).toMatchObject({ name: 'Trip.qtd', text: TRIP });
  await chooseFromMenu(page, 'Connect to a file…');
  await expect(page.getByText('Saved to Trip.qtd.')).toBeVisible();
  expect(await onDisk()).toBe(TRIP);
  await replaceCaption(app, 'Rome', 'Pisa');
  await app.expectSaved();
  await page.reload();
  await app.waitForIdle();
  await app.press('Mod+s');
  await expect(page.getByText('Saved to Trip.qtd.')).toBeVisible();
  expect(await onDisk()).toBe(TRIP.replace('Rome', 'Pisa'));

  const outside = 'Trip\n > Outside\n';
  await page.evaluate(async (text) => {
    const writable = await (
      await (await navigator.storage.getDirectory()).getFileHandle('Trip.qtd')
    ).createWritable();
    await writable.write(text);
    await writable.close();
  }, outside);
  await app.press('Mod+s');
  await expect(page.getByRole('alert')).toContainText('Trip.qtd was changed outside Thinker');
  expect(await onDisk()).toBe(outside);
  await button(page, 'Load the file').click();
  await app.expectText(outside);
  await app.press('Mod+z');
  await app.expectText(TRIP.replace('Rome', 'Pisa'));
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('the bar fits beside the tools, and an example opens by touch', async ({ app, page }) => {
    await app.start('A title that is far too long for the bar of any phone\n');
    const first = worldId(page);
    const state = (await saveState(page).boundingBox())!;
    const search = (await button(page, 'Search or run a command').boundingBox())!;
    expect(state.x + state.width).toBeLessThan(search.x);
    await expect(button(page, 'Export')).toBeInViewport({ ratio: 1 });
    await button(page, 'Menu').tap();
    await page.getByRole('menuitem', { name: 'New world…' }).tap();
    await button(page, 'Welcome').tap();
    await expect(page.getByRole('dialog')).toBeHidden();
    await expect(page).toHaveTitle(/^Welcome/);
    expect(worldId(page)).not.toBe(first);
  });
});

test('a world that was left is freed, the first one too', async ({ app, page }) => {
  await app.start('First\n');
  const getProbe = await page.evaluateHandle(
    () => document.querySelector<StageElement>('.stage-canvas')![Symbol.for('thinker.probe')],
  );
  await app.import('Second\n');
  const isFreed = async () => {
    await page.requestGC();
    return getProbe.evaluate((get) => get() === undefined);
  };
  await expect.poll(isFreed).toBe(true);
});
