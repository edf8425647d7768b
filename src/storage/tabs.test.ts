import { clear, get, set } from 'idb-keyval';
import { expect, test } from 'vitest';
// Loaded ahead, so that `waitUntilIdle` need not wait for the saver to import it.
import './merge.ts';
import type { OpenedWorld } from './repository.ts';
import { sampleText, seededRandom, TestBrowser, TestPage } from './testing/browser.ts';
import { watchPage } from './watch-page.ts';

async function twoTabs(text = 'Plan\n > a\n > b\n > c\n > d') {
  const browser = new TestBrowser();
  const id = await browser.repository.create(text, 'Plan');
  return { browser, id, one: await browser.edit(id), two: await browser.edit(id) };
}

test('a tab follows saves and renames, without writing', async () => {
  const { browser, id, one, two } = await twoTabs();
  one.setLine(1, ' > new');
  await browser.advance(100);
  expect(two.content).toBe(one.content);
  await browser.repository.rename(id, 'Named');
  await browser.advance(1000);
  expect([one.title, two.title, two.status]).toEqual(['Named', 'Named', 'saved']);
  expect((await browser.open(id)).revision).toBe(3);
});

test('a tab that missed the broadcasts syncs when it is shown', async () => {
  const { browser, one, two } = await twoTabs();
  browser.isBroadcasting = false;
  const page = new TestPage();
  watchPage(two.saver, () => undefined, page);
  one.setLine(1, ' > new');
  await browser.advance(100);
  expect(two.content).not.toBe(one.content);
  page.show('visible');
  await browser.waitUntilIdle();
  expect(two.content).toBe(one.content);
});

test('edits far apart are merged', async () => {
  const { browser, id, one, two } = await twoTabs();
  one.setLine(1, ' > one');
  two.setLine(4, ' > two');
  await Promise.all([one.saver.save(), two.saver.save()]);
  await browser.waitUntilIdle();
  const merged = 'Plan\n > one\n > b\n > c\n > two';
  expect([one.content, two.content, await browser.textOf(id)]).toEqual([merged, merged, merged]);
  expect(two.replacements).toEqual(['merged']);
});

test.each([
  { why: 'the edits touch', line: 1, isAccepting: true },
  { why: 'the merge does not parse', line: 4, isAccepting: false },
])('both are kept when $why', async ({ line, isAccepting }) => {
  const { browser, id, one, two } = await twoTabs();
  two.isAccepting = isAccepting;
  one.setLine(1, ' > one');
  two.setLine(line, ' > two');
  await Promise.all([one.saver.save(), two.saver.save()]);
  expect(two.events).toEqual([{ kind: 'copied', id: two.saver.id, from: id, why: 'conflict' }]);
  two.setLine(2, ' > carries on');
  await two.saver.save();
  expect(await browser.textOf(id)).toBe('Plan\n > one\n > b\n > c\n > d');
  expect(await browser.textOf(two.saver.id)).toBe(two.content);
  expect(await browser.repository.list()).toContainEqual(
    expect.objectContaining({ id: two.saver.id, copyOf: id }),
  );
});

test('a tab that could not show the other’s text never writes over it', async () => {
  const { browser, id, one, two } = await twoTabs();
  two.replaceText = () => {
    throw new Error('Cannot show it');
  };
  one.setLine(1, ' > one');
  await browser.advance(100);
  two.setLine(4, ' > two');
  await two.saver.save();
  expect(await browser.textOf(id)).toBe(one.content);
  expect(await browser.textOf(two.saver.id)).toBe(two.content);
});

test('an edit takes a world out of the bin', async () => {
  const { browser, id, one } = await twoTabs();
  await browser.repository.moveToBin(id);
  one.setLine(1, ' > still wanted');
  await one.saver.save();
  expect(await browser.open(id)).toMatchObject<Partial<OpenedWorld>>({ isInBin: false, text: one.content });
  expect(one.events).toEqual([{ kind: 'unbinned' }]);
});

test('when a world is deleted, an editing tab keeps its text and an idle one stops saying saved', async () => {
  const { browser, id, one, two } = await twoTabs();
  one.setLine(1, ' > unsaved');
  await browser.repository.deletePermanently(id);
  await browser.advance(100);
  expect(await browser.repository.list()).toMatchObject([{ id: one.saver.id }]);
  expect(await browser.textOf(one.saver.id)).toBe(one.content);
  expect(two.saver.getState()).toMatchObject({ status: 'failed', cause: 'missing' });
  two.saver.requestWrite();
  await browser.waitUntilIdle();
  expect(two.status).toBe('saved');
  expect(await browser.textOf(two.saver.id)).toBe(two.content);
});

test('after eviction the next edit stores the whole text again', async () => {
  const { browser, one } = await twoTabs();
  await clear(browser.repository.database.worlds);
  one.setLine(1, ' > after');
  await one.saver.save();
  expect(await browser.textOf(one.saver.id)).toBe(one.content);
});

test('an old tab leaves a newer release’s data alone', async () => {
  const { browser, id, one } = await twoTabs();
  const store = browser.repository.database.worlds;
  await set(['head', id], { storageVersion: 2 }, store);
  one.setLine(1, ' > old tab');
  await one.saver.save();
  expect(one.events).toMatchObject([{ kind: 'copied', why: 'newer' }]);
  expect(await get(['head', id], store)).toEqual({ storageVersion: 2 });
  expect(await browser.textOf(one.saver.id)).toBe(one.content);
});

test('two tabs’ drafts do not overwrite each other', async () => {
  const { browser, one, two } = await twoTabs();
  one.saver.recordDraft('one');
  two.saver.recordDraft('two');
  await browser.advance(100);
  expect(await browser.keysOf('draft')).toHaveLength(2);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])('racing tabs lose no line, and double none (seed %i)', async (seed) => {
  const random = seededRandom(seed);
  const { browser, one, two } = await twoTabs(sampleText(300));
  const typed: string[] = [];
  for (let step = 0; step < 80; step++) {
    const editor = random(2) ? one : two;
    const at = 1 + random(300);
    typed.push(` > typed ${step}`);
    editor.apply([{ from: at, to: at, lines: typed.slice(-1) }]);
    browser.isBroadcasting = random(4) > 0;
    if (random(8) === 0) editor.saver.saveBeforeUnload();
    browser.clock.advance(random(120));
    for (let turns = random(25); turns > 0; turns--) await new Promise((resolve) => setImmediate(resolve));
  }
  expect([await one.saver.save(), await two.saver.save()]).toEqual([true, true]);
  const worlds = await Promise.all(
    [one, two].map(async ({ saver }) => (await browser.textOf(saver.id)).split('\n')),
  );
  expect(worlds.flat()).toEqual(expect.arrayContaining(typed));
  for (const lines of worlds) expect(new Set(lines).size).toBe(lines.length);
});

test('typing that is not yet recorded is merged with another tab’s save, not replaced by it', async () => {
  const { browser, id, one, two } = await twoTabs();
  two.recordTyping = () => two.content.includes('held') || two.setLine(4, ' > held');
  one.setLine(1, ' > one');
  await browser.advance(100);
  await browser.advance(100);
  expect(two.replacements).toEqual(['merged']);
  expect(await browser.textOf(id)).toBe('Plan\n > one\n > b\n > c\n > held');
});
