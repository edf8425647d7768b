import type { Page } from '@playwright/test';
import { App, expect, test } from './support/app.ts';
import {
  button,
  chooseFromMenu,
  expectTitle,
  expectWorldsListed,
  replaceCaption,
  saveState,
  worldId,
} from './support/controls.ts';
import {
  goToBlankPage,
  holdWrites,
  readDatabase,
  writeDatabase,
  VERSION_1_DATABASE,
} from './support/database.ts';

const TRIP = 'Trip\n > Rome\n > Oslo\n > Bern\n > Riga\n > Cork\n';

const alert = (page: Page, name: string) => page.getByRole('alert', { name });

test('when the quota is full, the failure stays on screen, the work can be downloaded, and saving resumes', async ({
  app,
  page,
  context,
  baseURL,
}) => {
  const devTools = await context.newCDPSession(page);
  const origin = new URL(baseURL!).origin;
  await devTools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 150_000 });
  // Hexadecimal noise, since the browser compresses what it stores.
  const noise = Array.from({ length: 40_000 }, (_, n) =>
    (Math.imul(n + 1, 0x9e3779b1) >>> 0).toString(16),
  ).join('');
  await app.start(TRIP);
  await app.expectSaved();
  await button(page, 'Text').click();
  await page.getByRole('textbox', { name: 'Document text' }).click();
  await app.press('Mod+End');
  await page.keyboard.insertText(`  noise: x${noise}`);
  const failure = alert(page, 'This world is not saved');
  await expect(failure).toContainText('is full');
  await expect(saveState(page)).toHaveText('Not saved');
  const edited = `${TRIP}  noise: x${noise}`;
  expect((await app.download(() => button(page, 'Download').click())).text).toBe(edited);

  await app.chooseFile('Other\n', 'other.qtd');
  await button(page, 'Stay').click();
  const warning = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await warning).type()).toBe('beforeunload');
  await (await warning).dismiss();
  await expect(failure).toBeVisible();

  await devTools.send('Storage.overrideQuotaForOrigin', { origin });
  await app.expectSaved();
  await expect(failure).toBeHidden();
  await page.reload();
  await app.waitForIdle();
  await app.expectText(edited);
});

test('with no storage at all the map works, says that it is not saved, and asks before leaving', async ({
  app,
  page,
}) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, 'indexedDB', { value: undefined });
    Object.defineProperty(window, 'localStorage', {
      get: () => {
        throw new DOMException('Denied', 'SecurityError');
      },
    });
  });
  await app.start(TRIP);
  await replaceCaption(app, 'Rome', 'Pisa');
  await expect(alert(page, 'This world is not saved')).toContainText('offers Thinker no storage');
  await button(page, 'Try again').click();
  await expect(saveState(page)).toHaveText('Not saved');
  await chooseFromMenu(page, 'New world…');
  await button(page, 'Blank world').click();
  const rescued = await app.download(() => button(page, 'Download and leave').click());
  expect(rescued).toMatchObject({ name: 'Trip.qtd', text: TRIP.replace('Rome', 'Pisa') });
  await expectTitle(page, 'Untitled');
});

test('two tabs follow each other; racing edits are merged, or both kept', async ({ app, page, context }) => {
  await app.start(TRIP);
  await app.expectSaved();
  const original = worldId(page);
  const other = new App(await context.newPage());
  await other.page.goto(page.url());
  await replaceCaption(other, 'Bern', 'Bonn');
  await app.expectText(TRIP.replace('Bern', 'Bonn'));

  const race = async (mine: [string, string], theirs: [string, string]) => {
    for (const [tab, [caption]] of [
      [app, mine],
      [other, theirs],
    ] as const)
      await tab.click(caption);
    const release = await holdWrites(page);
    for (const [tab, [, text]] of [
      [app, mine],
      [other, theirs],
    ] as const) {
      await tab.page.keyboard.insertText(text);
      await tab.press('Enter');
      await expect(saveState(tab.page)).not.toHaveText(/^Saved/);
    }
    await release();
  };
  await race(['Rome', 'Pisa'], ['Cork', 'Graz']);
  const merged = 'Trip\n > Pisa\n > Oslo\n > Bonn\n > Riga\n > Graz\n';
  await app.expectText(merged);
  await other.expectText(merged);

  await race(['Oslo', 'mine'], ['Oslo', 'theirs']);
  await Promise.all([app.expectSaved(), other.expectSaved()]);
  const [winner, loser] = worldId(page) === original ? [app, other] : [other, app];
  expect(worldId(loser.page)).not.toBe(original);
  await expect(loser.page.getByText('Another tab changed the same part')).toBeVisible();
  const kept = await winner.text();
  await loser.page.reload();
  await loser.waitForIdle();
  expect([await app.text(), await other.text()]).toEqual(
    ['mine', 'theirs'].map((text) => merged.replace('Oslo', text)),
  );
  await loser.page.goto(`./#world=${original}`);
  await loser.expectText(kept);
});

test('leaving the page in the middle of a word, with a write in flight, loses no letter', async ({
  app,
  page,
  context,
}) => {
  await app.start(TRIP);
  await app.expectSaved();
  const address = page.url();
  const holder = await context.newPage();
  await goToBlankPage(holder);
  await app.click('Cork');
  const release = await holdWrites(holder);
  await page.keyboard.type('unfinished thou', { delay: 20 });
  await expect(saveState(page)).toHaveText('Saving');
  await page.keyboard.type('g');
  await page.goto('about:blank');
  await release();
  await page.goto(address);
  await app.waitForIdle();
  await app.expectText(TRIP.replace('Cork', 'unfinished thoug'));
});

test('damaged and newer data are left untouched, and offered for download', async ({ app, page }) => {
  await app.start(TRIP);
  await replaceCaption(app, 'Rome', 'Pisa');
  await app.expectSaved();
  const damaged = worldId(page);
  await app.import('Future\n > plans\n');
  await app.expectSaved();
  const newer = worldId(page);
  await goToBlankPage(page);
  const { worlds } = await readDatabase(page);
  const record = (kind: string, id: string) => worlds.find(([key]) => key[0] === kind && key[1] === id)!;
  const [piece, head] = [record('piece', damaged), record('head', newer)];
  const newerHead = { ...(head[1] as object), storageVersion: 2 };
  await writeDatabase(page, {
    worlds: [
      [piece[0], (piece[1] as string).replace('Oslo', 'Os\0o')],
      [head[0], newerHead],
    ],
  });
  const before = await readDatabase(page);

  await page.goto(`./#world=${newer}`);
  await expect(alert(page, 'This world needs a newer Thinker')).toBeVisible();
  await expect(saveState(page)).toBeHidden();
  const records = await app.download(() => button(page, 'Download the raw data').click());
  expect(JSON.parse(records.text)).toContainEqual({ key: head[0], value: newerHead });

  await page.goto(`./#world=${damaged}`);
  await expect(alert(page, 'This world is damaged')).toContainText('fails its check');
  const salvaged = await app.download(() => button(page, 'Download what can be read').click());
  expect(salvaged.text).toContain('Pisa');
  expect(await readDatabase(page)).toEqual(before);

  await button(page, 'Open a copy of its last version').click();
  await expectTitle(page, 'Trip');
  await app.expectText(TRIP);
});

test('a database of storage version 1 opens, with its drafts, bin and versions', async ({ app, page }) => {
  await goToBlankPage(page);
  await writeDatabase(page, VERSION_1_DATABASE);
  await page.goto('./');
  await app.waitForIdle();
  await app.expectText('Trip\n > Lisbon\n > Kyōto 京都 🙂\n > Oslo\n  days: 3\n');
  await expect(page.getByRole('textbox', { name: 'Document text' })).toContainText('- half typed');
  await chooseFromMenu(page, 'Versions…');
  await page.getByRole('radio', { name: /First plan/ }).check();
  await expect(page.getByRole('insertion')).toHaveText(['> Rome']);
  await app.press('Escape');
  await chooseFromMenu(page, 'Worlds…');
  await expectWorldsListed(page, ['Closed', 'Long', 'Trip']);
  await button(page, 'Bin').click();
  await page.getByRole('link', { name: /^data\.json/ }).click();
  await app.expectText('a: 1\n');
  await expect(page.getByText('This world is in the bin')).toBeVisible();
});

test('a draft is saved and comes back, and goes once it is corrected', async ({ app, page }) => {
  await app.start('Plan\n');
  await button(page, 'Text').click();
  const text = page.getByRole('textbox', { name: 'Document text' });
  const typeAtEnd = async (typed: string) => {
    await text.click();
    await app.press('Mod+End');
    await page.keyboard.insertText(typed);
  };
  await typeAtEnd(' - half');
  await app.expectSaved();
  await page.reload();
  await expect(text).toContainText('- half');
  expect(await app.text()).toBe('Plan\n');
  await typeAtEnd('\n  > whole');
  // Leaving at once, while the panel may still be holding the text back.
  await page.reload();
  await app.waitForIdle();
  await app.expectText('Plan\n - half\n  > whole');
  await expect(text).toBeHidden();
});

test('a crash in a panel or the scene leaves saving and export working', async ({ app, page, errors }) => {
  await app.start(TRIP);
  await page.route('**/text-panel-*.js', (route) => route.abort());
  await button(page, 'Text').click();
  await expect(page.getByText('The Text panel has stopped working')).toBeVisible();
  await replaceCaption(app, 'Rome', 'Pisa');
  await page.evaluate(() => {
    for (const { prototype } of [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D])
      prototype.fillText = () => {
        throw new Error('The driver failed');
      };
  });
  await page.keyboard.insertText('Bari');
  await app.press('Enter');
  await expect(page.getByText('The map has stopped working')).toBeVisible();
  await page.keyboard.insertText('Bari too');
  await app.expectSaved();
  const edited = TRIP.replace('Rome', 'Bari too');
  expect((await app.export()).text).toBe(edited);
  await page.reload();
  await app.waitForIdle();
  await app.expectText(edited);
  expect(errors.splice(0).join()).toContain('The driver failed');
});

test('a world that hung or has an error opens in safe mode, where it can be corrected', async ({
  app,
  page,
  context,
}) => {
  await app.start('Trap\n > poison\n');
  await app.expectSaved();
  const address = page.url();
  await page.goto('about:blank');
  await context.addInitScript(() => {
    for (const { prototype } of [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D]) {
      prototype.fillText = new Proxy(Reflect.get(prototype, 'fillText'), {
        apply(fillText, canvas, parameters) {
          if (String(parameters[0]).includes('poison')) for (console.log('hanging'); ;);
          return Reflect.apply(fillText, canvas, parameters);
        },
      });
    }
  });
  const hung = await context.newPage();
  const hanging = hung.waitForEvent('console', (message) => message.text() === 'hanging');
  await hung.goto(address, { waitUntil: 'commit' });
  await hanging;
  await hung.close();

  await page.goto(address);
  const safeMode = page.getByRole('region', { name: 'Safe mode' });
  await expect(safeMode).toContainText('crashed or hung');
  await expect(page.locator('canvas')).toHaveCount(0);
  await app.press('Mod+End', 'ArrowUp', 'Shift+End');
  await page.keyboard.type(' - cure');
  await app.expectSaved();
  expect((await app.download(() => app.press('Mod+s'))).text).toBe('Trap\n - cure\n');
  await button(page, 'Try the map again').click();
  await expect(safeMode).toContainText('Line 2');
  await app.press('Mod+End');
  await page.keyboard.type('  > all');
  expect((await app.export()).text).toBe('Trap\n - cure\n  > all');
  await button(page, 'Try the map again').click();
  await app.boxOf('all');
  await page.reload();
  await app.waitForIdle();
  await app.expectText('Trap\n - cure\n  > all');
});
