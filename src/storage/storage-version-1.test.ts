import { promisifyRequest } from 'idb-keyval';
import { expect, test } from 'vitest';
import { backupStatus } from './backup-reminder.ts';
// This is what users' browsers hold. Never regenerate it: a later storage version adds a dump of its own.
import dump from './fixtures/storage-version-1.json';
import { TestBrowser } from './testing/browser.ts';
import { listVersions, readVersion } from './versions.ts';

test('a database of storage version 1 opens, and can be edited', async () => {
  const browser = new TestBrowser();
  const { repository } = browser;
  const request = browser.indexedDB.open('thinker', 1);
  request.onupgradeneeded = () => {
    for (const [name, entries] of Object.entries(dump)) {
      const store = request.result.createObjectStore(name);
      for (const [key, value] of entries) store.put(value, key as IDBValidKey);
    }
  };
  (await promisifyRequest(request)).close();

  const worlds = await Promise.all((await repository.list()).map(({ id }) => browser.open(id)));
  expect(worlds).toMatchObject([
    { title: 'Closed', text: 'Closed\n > last words\n', draft: { text: 'Closed\n -' } },
    { title: 'Long', text: `Long\n${` > ${'word '.repeat(200)}end\n`.repeat(66)}` },
    { title: 'data.json', text: 'a: 1\n', binned: true },
    {
      title: 'Trip',
      text: 'Trip\n > Lisbon\n > Kyōto 京都 🙂\n > Oslo\n  days: 3\n',
      view: { zoom: 2 },
      draft: { text: 'Trip\n - half typed' },
    },
  ]);
  const { id } = worlds[3];
  expect(await repository.lastOpened()).toBe(id);
  expect(await backupStatus(repository)).toMatchObject({ changedWorlds: 1 });
  const versions = await listVersions(repository, id);
  expect(versions.map(({ label }) => label)).toEqual(['Paste', 'First plan']);
  expect(await readVersion(repository, id, versions[1].id)).toBe('Trip\n > Rome\n > Kyōto 京都 🙂\n');

  const editor = await browser.edit(id);
  editor.setLine(1, ' > Porto');
  await editor.saver.save();
  expect(await browser.textOf(id)).toBe(editor.content);
});
