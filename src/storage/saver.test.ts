import { IDBObjectStore, IDBTransaction } from 'fake-indexeddb';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Saver } from './saver.ts';
import { fillDisk, sampleText, randomPatches, seededRandom } from './testing/browser.ts';
import { TestBrowser, TestEditor, TestPage } from './testing/browser.ts';
import { watchPage } from './watch-page.ts';

afterEach(() => vi.restoreAllMocks());

async function start(text = 'Plan\n > a\n > b') {
  const browser = new TestBrowser();
  const id = await browser.repository.create(text, 'Plan');
  const tab = { isDead: false };
  const editor = await browser.edit(
    id,
    browser.openTab(() => tab.isDead),
  );
  return { browser, id, editor, saver: editor.saver, tab };
}

test('the state is saved only once every edit is in a completed, strict transaction', async () => {
  const { browser, id, editor, saver } = await start();
  const put = vi.spyOn(IDBObjectStore.prototype, 'put');
  const states: string[] = [];
  saver.subscribe(() => states.push(editor.status));
  editor.setLine(1, ' > first');
  browser.clock.advance(100);
  editor.setLine(2, ' > during the write');
  await browser.waitUntilIdle();
  expect(states).toEqual(['saving']);
  expect(await browser.textOf(id)).toBe('Plan\n > first\n > b');
  await browser.advance(100);
  expect(states).toEqual(['saving', 'saved']);
  expect(await browser.textOf(id)).toBe(editor.content);
  const durabilities = put.mock.contexts.map((store) => (store as IDBObjectStore).transaction.durability);
  expect(new Set(durabilities)).toEqual(new Set(['strict']));
});

test('steady typing is never more than 250 ms ahead of storage', async () => {
  const { browser, id, editor } = await start('0');
  for (let time = 0; time < 1000; time += 30) {
    editor.setLine(0, String(time));
    await browser.advance(30);
    expect(time + 30 - Number(await browser.textOf(id))).toBeLessThanOrEqual(250);
  }
});

test('a save, and a compaction too, write what the edit touched and not the world', async () => {
  const { browser, id, editor, saver } = await start(sampleText(20_000));
  await saver.addNamedVersion('Start');
  const put = vi.spyOn(IDBObjectStore.prototype, 'put');
  const sizes = [];
  for (let step = 0; step < 210; step++) {
    put.mockClear();
    editor.setLine(9000, ` > ${step}`);
    await saver.save();
    sizes.push(JSON.stringify(put.mock.calls).length);
  }
  expect(sizes.filter((size) => size > 2000)).toHaveLength(1);
  expect(Math.max(...sizes)).toBeLessThan(40_000);
  expect(await browser.keysOf('edit')).toHaveLength(9);
  expect(await browser.keysOf('piece')).toHaveLength((await browser.open(id)).stored.snapshotHashes.length);
  expect(await browser.textOf(id)).toBe(editor.content);
});

test.each([1, 2])('random edits, flushes and failures agree with plain text (seed %i)', async (seed) => {
  const random = seededRandom(seed);
  const { browser, id, editor, saver } = await start(sampleText(4000));
  for (let step = 0; step < 120; step++) {
    const disk = random(8) === 0 ? fillDisk() : undefined;
    editor.apply(randomPatches(random, editor.content));
    if (random(5) === 0) saver.saveBeforeUnload();
    browser.clock.advance(random(200));
    if (disk || random(2)) await browser.waitUntilIdle();
    disk?.mockRestore();
    if (editor.status === 'saved' || random(6) === 0) {
      expect(await saver.save()).toBe(true);
      expect((await browser.textOf(id)) === editor.content, `step ${step}`).toBe(true);
    }
  }
  expect(await browser.repository.list()).toHaveLength(1);
});

test('a text that is emptied and typed into again opens', async () => {
  const { browser, id, editor, saver } = await start();
  editor.apply([{ from: 0, to: 3, lines: [] }]);
  editor.setLine(0, 'Again');
  await saver.save();
  expect(await browser.textOf(id)).toBe('Again');
});

test('patches that do not fit are replaced by the editor’s whole text', async () => {
  const { browser, id, editor, saver } = await start();
  editor.content = 'The truth';
  saver.recordEdit([{ from: 8, to: 9, lines: [] }], 'The truth');
  await saver.save();
  expect(await browser.open(id)).toMatchObject({ text: 'The truth', title: 'The truth' });
});

test('a draft counts in the state, makes no revision, and is cleared by a later session', async () => {
  const { browser, id, editor, saver } = await start();
  saver.recordDraft('Plan\n - oops');
  expect(editor.status).toBe('saving');
  await browser.advance(100);
  expect(editor.status).toBe('saved');
  expect(await browser.open(id)).toMatchObject({
    revision: 1,
    draft: { text: 'Plan\n - oops', revision: 1 },
  });
  const later = await browser.edit(id);
  later.saver.recordDraft(undefined);
  await later.saver.save();
  expect((await browser.open(id)).draft).toBeUndefined();
});

test('a title that is changed back during its write is written back', async () => {
  const { browser, id, editor, saver } = await start();
  saver.recordEdit([], 'Other');
  browser.clock.advance(100);
  saver.recordEdit([], 'Plan');
  expect(editor.status).toBe('saving');
  await browser.waitUntilIdle();
  await browser.advance(100);
  expect([editor.status, (await browser.open(id)).title]).toEqual(['saved', 'Plan']);
});

test('a listener that throws does not stop saving', async () => {
  const { editor, saver } = await start();
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
  saver.subscribe(() => {
    throw new Error('A panel crashed');
  });
  editor.setLine(1, ' > kept');
  expect(await saver.save()).toBe(true);
});

describe('failures', () => {
  test('a full disk stays in the state, leaves no partial write, and is retried with back-off', async () => {
    const { browser, id, editor, saver } = await start();
    const disk = fillDisk();
    const attempts = () => disk.mock.calls.filter(([, key]) => (key as string[])[0] === 'head').length;
    editor.setLine(1, ' > precious');
    await browser.advance(100);
    editor.setLine(2, ' > more');
    for (const delay of [500, 1000, 2000, 4000, 8000, 15_000, 15_000]) {
      const before = attempts();
      await browser.advance(delay - 1);
      expect(attempts()).toBe(before);
      await browser.advance(1);
      expect(attempts()).toBe(before + 1);
      expect(saver.getState()).toMatchObject({ status: 'failed', cause: 'quota' });
    }
    expect(await browser.textOf(id)).toBe('Plan\n > a\n > b');
    expect(await saver.save()).toBe(false);
    disk.mockRestore();
    await browser.advance(15_000);
    expect(editor.status).toBe('saved');
    expect(await browser.textOf(id)).toBe('Plan\n > precious\n > more');
  });

  test('a closed connection is reopened', async () => {
    const { browser, id, editor, saver } = await start();
    for (const connection of browser.connections) connection.close();
    editor.setLine(0, 'Reopened');
    expect(await saver.save()).toBe(true);
    expect(await browser.textOf(id)).toBe(editor.content);
  });

  test('a write that is held up shows as blocked until it ends', async () => {
    const { browser, editor, saver } = await start();
    editor.setLine(0, 'Held up');
    browser.clock.advance(10_100);
    expect(saver.getState()).toMatchObject({ status: 'failed', cause: 'blocked' });
    await browser.waitUntilIdle();
    expect(editor.status).toBe('saved');
  });

  test('a world made without storage lives in memory until there is some', async () => {
    const browser = new TestBrowser();
    browser.isBlocked = true;
    const editor = new TestEditor('New', 'New');
    editor.saver = Saver.forNewWorld(browser.repository, 'New', 'New', editor);
    expect(editor.status).toBe('saving');
    await browser.waitUntilIdle();
    editor.setLine(0, 'Newer');
    expect(editor.saver.getState()).toMatchObject({ status: 'failed', cause: 'blocked' });
    browser.isBlocked = false;
    await browser.advance(500);
    expect(await browser.textOf(editor.saver.id)).toBe('Newer');
    expect(await browser.repository.getLastOpenedId()).toBe(editor.saver.id);
  });
});

describe('leaving the page', () => {
  test('a flush commits before it returns, and leaves only a receipt if the page lives on', async () => {
    const { browser, id, editor, saver } = await start();
    const commit = vi.spyOn(IDBTransaction.prototype, 'commit');
    editor.setLine(0, 'Flushed');
    saver.saveBeforeUnload();
    expect(commit).toHaveBeenCalledOnce();
    // Sharing a store with a write in flight, it would wait, and Chromium would drop it with the page.
    expect([...(commit.mock.contexts[0] as IDBTransaction).objectStoreNames]).toEqual(['unsent']);
    await browser.waitUntilIdle();
    expect(editor.status).toBe('saved');
    expect((await browser.dump('recovery')).map(([key]) => key[0])).toEqual(['receipt']);
    expect(browser.localStorage.size).toBe(0);
    expect(await browser.open(id)).toMatchObject({ text: editor.content, revision: 2 });
  });

  const cases = [3, 40_000].flatMap((lines) =>
    ['completes', 'aborts'].map((outcome) => ({ lines, outcome })),
  );
  test.each(cases)('$lines lines survive when the write in flight $outcome', async ({ lines, outcome }) => {
    const { browser, id, editor, saver, tab } = await start(sampleText(lines));
    const disk = outcome === 'aborts' ? fillDisk() : undefined;
    editor.setLine(1, ' > in flight');
    browser.clock.advance(100);
    editor.setLine(lines, ' > last words');
    saver.recordDraft('half typed');
    saver.saveBeforeUnload();
    tab.isDead = true;
    await browser.waitUntilIdle();
    disk?.mockRestore();
    const world = await browser.open(id);
    expect(world.text === editor.content).toBe(true);
    expect(world).toMatchObject({ draft: { text: 'half typed' } });
    expect(world.recoveredCopyIds).toEqual([]);
  });

  test.each([3, 40_000])(
    '%i lines survive in localStorage when the recovery record is lost with the page',
    async (lines) => {
      const { browser, id, editor, saver, tab } = await start(sampleText(lines));
      editor.setLine(1, ' > last words');
      tab.isDead = true;
      saver.saveBeforeUnload();
      await browser.waitUntilIdle();
      expect(await browser.dump('recovery')).toEqual([]);
      expect((await browser.textOf(id)) === editor.content).toBe(true);
      expect(browser.localStorage.size).toBe(0);
    },
  );

  test('a fallback that comes back after a crash does not replace what was saved since', async () => {
    const { browser, id, editor, saver } = await start();
    editor.setLine(0, 'Earlier');
    saver.saveBeforeUnload();
    const [[key, fallback]] = browser.localStorage;
    editor.setLine(0, 'Later');
    await saver.save();
    browser.localStorage.set(key, fallback);
    expect(await browser.textOf(id)).toBe(editor.content);
    expect([(await browser.repository.list()).length, browser.localStorage.size]).toEqual([1, 0]);
  });

  test('a fallback that cannot be read is left alone', async () => {
    const { browser, id, editor } = await start();
    browser.localStorage.set('thinker:unsent:other', '{"storageVersion":2}');
    expect(await browser.textOf(id)).toBe(editor.content);
    expect(browser.localStorage.size).toBe(1);
  });

  test('a draft alone survives, and makes no conflict', async () => {
    const { browser, id, saver, tab } = await start();
    browser.isBroadcasting = false;
    await browser.repository.rename(id, 'Theirs', () => 'Theirs');
    saver.requestSync();
    saver.recordDraft('half typed');
    saver.saveBeforeUnload();
    tab.isDead = true;
    const draft = { text: 'half typed', revision: 1 };
    const world = await browser.open(id);
    expect(world).toMatchObject({ text: 'Theirs', draft });
    expect(world.recoveredCopyIds).toEqual([]);
  });

  test('a stale tab that closes overwrites nothing and loses nothing', async () => {
    const { browser, id, editor, saver, tab } = await start();
    browser.isBroadcasting = false;
    await browser.repository.rename(id, 'Theirs', () => 'Theirs');
    editor.setLine(0, 'Mine');
    browser.clock.advance(100);
    saver.saveBeforeUnload();
    tab.isDead = true;
    const world = await browser.open(id);
    expect(world.text).toBe('Theirs');
    expect(await browser.textOf(world.recoveredCopyIds[0])).toBe(editor.content);
  });

  test('a recovery record that another tab applies is not mistaken for a conflict', async () => {
    const { browser, id, editor, saver, tab } = await start();
    editor.setLine(1, ' > one');
    browser.clock.advance(100);
    editor.setLine(1, ' > two');
    saver.saveBeforeUnload();
    tab.isDead = true;
    expect(await browser.textOf(id)).toContain('two');
    tab.isDead = false;
    editor.setLine(1, ' > three');
    expect(await saver.save()).toBe(true);
    expect(editor.events).toEqual([]);
    expect(await browser.textOf(id)).toContain('three');
  });

  test('hiding saves what is being typed, and leaving warns only after a failure', async () => {
    const { browser, id, editor, saver } = await start();
    const page = new TestPage();
    const isWarned = () => !page.dispatchEvent(new Event('beforeunload', { cancelable: true }));
    watchPage(saver, () => editor.setLine(0, 'Typing'), page);
    page.show('hidden');
    await browser.waitUntilIdle();
    expect(await browser.textOf(id)).toContain('Typing');
    fillDisk();
    expect(isWarned()).toBe(false);
    await browser.waitUntilIdle();
    expect(isWarned()).toBe(true);
    await browser.waitUntilIdle();
  });
});
