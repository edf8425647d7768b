import { del, get, promisifyRequest, set } from 'idb-keyval';
import { describe, expect, test, vi } from 'vitest';
import { WorldRepository, type OpenedWorld, type WorldSummary } from './repository.ts';
import type { Sealed } from './records.ts';
import { LOST_LINES_COMMENT } from './unchecked-world.ts';
import { sampleText, TestBrowser } from './testing/browser.ts';

test('worlds are made, listed newest first and renamed', async () => {
  const browser = new TestBrowser();
  const { repository } = browser;
  const plan = await repository.create('Plan\n > a', 'Plan');
  browser.clock.advance(5);
  const data = await repository.create('a: 1', 'data.json');
  expect(await repository.list()).toMatchObject<Partial<WorldSummary>[]>([
    { id: data, title: 'data.json', size: 4, isInBin: false, modified: browser.clock.time },
    { id: plan, title: 'Plan', size: 9 },
  ]);
  await repository.rename(plan, 'Trip', (text) => text.replace('Plan', 'Trip'));
  await repository.rename(data, 'other.json');
  expect(await browser.open(plan)).toMatchObject({ title: 'Trip', text: 'Trip\n > a', revision: 2 });
  expect(await browser.open(data)).toMatchObject({ title: 'other.json', text: 'a: 1' });
});

test('the bin restores, and deleting permanently removes all of that world and no other', async () => {
  const browser = new TestBrowser();
  const { repository } = browser;
  const other = await repository.create('Other', 'Other');
  const id = await repository.create('Plan', 'Plan');
  const editor = await browser.edit(id);
  editor.setLine(0, 'Secret');
  editor.saver.recordDraft('Secret -');
  await editor.close();
  await repository.saveView(id, {});
  await repository.moveToBin(id);
  expect(await browser.open(id)).toMatchObject<Partial<OpenedWorld>>({ isInBin: true, text: 'Secret' });
  expect(await repository.getLastOpenedId()).toBeUndefined();
  await repository.restoreFromBin(id);
  expect(await repository.getLastOpenedId()).toBe(id);
  await repository.deletePermanently(id);
  expect((await browser.dump()).filter(([key]) => key.includes(id))).toEqual([]);
  expect(await browser.dump('versions')).toEqual([]);
  expect(await repository.open(id)).toMatchObject({ ok: false, failure: { cause: 'missing' } });
  expect(await browser.textOf(other)).toBe('Other');
});

test('search reads titles and text, in any case and literally', async () => {
  const { repository } = new TestBrowser();
  const inText = await repository.create(`${sampleText(5000)}\n > Learn C++ (Été)\n > more`, 'Title');
  const inTitle = await repository.create('c++ (été)', 'c++ (été)');
  await repository.create('ccc été', 'ccc été');
  const hits = await repository.search('c++ (ÉTÉ)');
  expect(hits.map(({ world, excerpt }) => [world.id, excerpt])).toEqual([
    [inTitle, undefined],
    [inText, '> Learn C++ (Été)'],
  ]);
});

test('a view is remembered without a new revision', async () => {
  const browser = new TestBrowser();
  const id = await browser.repository.create('Plan', 'Plan');
  await browser.repository.saveView(id, { zoom: 2 });
  expect(await browser.open(id)).toMatchObject({ view: { zoom: 2 }, revision: 1 });
});

test('other tabs hear of changes', async () => {
  const browser = new TestBrowser();
  const heard = vi.fn();
  browser.openTab().subscribe(heard);
  const id = await browser.repository.create('Plan', 'Plan');
  await browser.repository.moveToBin(id);
  expect(heard.mock.calls).toEqual([[{ id }], [{ id }]]);
});

test('missing, blocked and silent storage are told apart', async () => {
  const browser = new TestBrowser();
  const { clock } = browser;
  const channel = { onmessage: null, postMessage: vi.fn() };
  vi.stubGlobal('indexedDB', undefined);
  expect(await new WorldRepository({ clock, channel }).open('a')).toMatchObject({
    failure: { cause: 'unavailable' },
  });
  vi.unstubAllGlobals();
  browser.isBlocked = true;
  expect(await browser.repository.open('a')).toMatchObject({ failure: { cause: 'blocked' } });
  const silent = { open: () => ({}) } as unknown as IDBFactory;
  const opening = new WorldRepository({ clock, channel, indexedDB: silent }).open('a');
  clock.advance(10_000);
  expect(await opening).toMatchObject({ failure: { cause: 'blocked' } });
});

test('a database that a later release upgrades is closed for the upgrade, and still read', async () => {
  const browser = new TestBrowser();
  const id = await browser.repository.create('Plan', 'Plan');
  await promisifyRequest(browser.indexedDB.open('thinker', 7));
  expect(await browser.textOf(id)).toBe('Plan');
});

describe('unreadable worlds', () => {
  async function editedWorld(text = 'Plan\n > a\n > b') {
    const browser = new TestBrowser();
    const id = await browser.repository.create(text, 'Plan');
    const editor = await browser.edit(id);
    for (const line of [1, 2]) {
      editor.setLine(line, ` > edit ${line}`);
      await editor.saver.save();
    }
    await editor.close();
    return { browser, id, store: browser.repository.database.worlds };
  }

  const alter = (value: unknown) =>
    typeof value === 'string'
      ? value.replace('a', 'o')
      : { ...(value as Sealed), json: (value as Sealed).json.replace(/\d/, '7') };
  const corruptions = { altered: alter, replaced: () => 42, nulled: () => null, removed: () => undefined };
  const cases = ['head', 'snapshot', 'piece', 'edit'].flatMap((kind) =>
    Object.entries(corruptions).map(([how, corrupt]) => ({ kind, how, corrupt })),
  );

  test.each(cases)(
    'a $kind record that was $how is noticed, and left untouched',
    async ({ kind, corrupt }) => {
      const { browser, id, store } = await editedWorld();
      const [key] = await browser.keysOf(kind);
      const corrupted = corrupt(await get(key, store));
      await (corrupted === undefined ? del(key, store) : set(key, corrupted, store));
      const before = await browser.dump();
      expect(await browser.repository.open(id)).toMatchObject({ ok: false, failure: { cause: 'damaged' } });
      await expect(browser.repository.rename(id, 'New')).rejects.toMatchObject({ cause: 'damaged' });
      expect(await browser.repository.list()).toMatchObject([{ id }]);
      const { text, records } = await browser.repository.readUnchecked(id);
      expect(text).toContain('edit 2');
      expect(JSON.parse(records)).toHaveLength(before.filter(([each]) => each[1] === id).length);
      expect(await browser.dump()).toEqual(before);
    },
  );

  test('an unchecked read marks a lost chunk, and keeps the others', async () => {
    const { browser, id, store } = await editedWorld(sampleText(6000));
    const { stored } = await browser.open(id);
    await del(['piece', id, stored.snapshotHashes[1]], store);
    const { text } = await browser.repository.readUnchecked(id);
    expect(text).toContain(`\n${LOST_LINES_COMMENT}\n${stored.chunks[2].text}`);
  });

  test('a newer storage version is refused, listed and read unchecked', async () => {
    const { browser, id, store } = await editedWorld();
    await set(['head', id], { storageVersion: 2, future: true }, store);
    expect(await browser.repository.open(id)).toMatchObject({ failure: { cause: 'newer' } });
    await expect(browser.repository.moveToBin(id)).rejects.toMatchObject({ cause: 'newer' });
    expect(await browser.repository.list()).toMatchObject<Partial<WorldSummary>[]>([
      { id, unreadableCause: 'newer' },
    ]);
    expect((await browser.repository.readUnchecked(id)).text).toBe('Plan\n > edit 1\n > edit 2');
  });
});
