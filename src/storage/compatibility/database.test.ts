/**
 * The fixtures in this folder were written by version 0.1.0, at commit 512f63a, and stand for what users have stored.
 * Never regenerate or edit them: if a test here fails, fix the reader. A later format adds fixtures of its own.
 */
import { promisifyRequest } from 'idb-keyval';
import { expect, test } from 'vitest';
import { getBackupStatus } from '../backup-reminder.ts';
import type { OpenedWorld } from '../repository.ts';
import { TestBrowser } from '../testing/browser.ts';
import { listVersions, readVersion } from '../versions.ts';
import closedTabs from './fixtures/closed-tabs.json';
import storageVersion1 from './fixtures/storage-version-1.json';

/** `dump` holds the `[key, value]` pairs of each object store. */
async function createBrowserWith(dump: Record<string, unknown[][]>): Promise<TestBrowser> {
  const browser = new TestBrowser();
  const request = browser.indexedDB.open('thinker', 1);
  request.onupgradeneeded = () => {
    for (const [name, entries] of Object.entries(dump)) {
      const store = request.result.createObjectStore(name);
      for (const [key, value] of entries) store.put(value, key as IDBValidKey);
    }
  };
  (await promisifyRequest(request)).close();
  return browser;
}

test('a database of storage version 1 opens, and can be edited', async () => {
  const browser = await createBrowserWith(storageVersion1);
  const { repository } = browser;
  const worlds = await Promise.all((await repository.list()).map(({ id }) => browser.open(id)));
  expect(worlds).toMatchObject([
    { title: 'Closed', text: 'Closed\n > last words\n', draft: { text: 'Closed\n -' } },
    { title: 'Long', text: `Long\n${` > ${'word '.repeat(200)}end\n`.repeat(66)}` },
    { title: 'data.json', text: 'a: 1\n', isInBin: true } satisfies Partial<OpenedWorld>,
    {
      title: 'Trip',
      text: 'Trip\n > Lisbon\n > Kyōto 京都 🙂\n > Oslo\n  days: 3\n',
      view: { zoom: 2 },
      draft: { text: 'Trip\n - half typed' },
    },
  ]);
  const { id } = worlds[3];
  expect(await repository.getLastOpenedId()).toBe(id);
  expect(await getBackupStatus(repository)).toMatchObject({ changedWorlds: 1 });
  const versions = await listVersions(repository, id);
  expect(versions.map(({ label }) => label)).toEqual(['Paste', 'First plan']);
  expect(await readVersion(repository, id, versions[1].id)).toBe('Trip\n > Rome\n > Kyōto 京都 🙂\n');

  const editor = await browser.edit(id);
  editor.setLine(1, ' > Porto');
  await editor.saver.save();
  expect(await browser.textOf(id)).toBe(editor.content);
});

test('the unsaved edits that closed tabs left in localStorage are recovered', async () => {
  const browser = await createBrowserWith(closedTabs.indexedDB);
  for (const [key, value] of Object.entries(closedTabs.localStorage)) browser.localStorage.set(key, value);

  const summaries = await browser.repository.list();
  const worlds = await Promise.all(summaries.map(({ id }) => browser.open(id)));
  expect(worlds.map(({ title, text, draft }) => [title, text, draft?.text])).toEqual([
    ['Never stored', 'Never stored\n', undefined],
    ['Rota', 'Rota\n > Cy\n', undefined],
    ['Groceries', 'Groceries\n > Crème 🥛\n', 'Groceries\n - half typed'],
    ['Rota', 'Rota\n > Bo\n', undefined],
  ]);
  // Another tab had changed “Rota”, so the closed tab's text is kept as a copy.
  expect(summaries.map(({ copyOf }) => copyOf)).toEqual([undefined, worlds[3].id, undefined, undefined]);
  expect(browser.localStorage.size).toBe(0);
});
