import { set } from 'idb-keyval';
import { expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from './clock.ts';
import { splitIntoChunks } from './chunked-text.ts';
import { sampleText, TestBrowser } from './testing/browser.ts';
import { addVersion, deleteVersion, listVersions, readVersion, type WorldVersion } from './versions.ts';

async function start(text = 'v0') {
  const browser = new TestBrowser();
  const { repository } = browser;
  const id = await repository.create(text, 'Plan');
  const list = () => listVersions(repository, id);
  const texts = async () =>
    Promise.all((await list()).map((version) => readVersion(repository, id, version.id)));
  const add = (kind: WorldVersion['kind'], content: string) =>
    addVersion(repository, id, splitIntoChunks(content), { kind, label: '', title: 'Plan' });
  return { browser, repository, id, list, texts, add, editor: await browser.edit(id) };
}

test('the state before a session’s first edit is kept, and then one every ten minutes', async () => {
  const { browser, editor, texts } = await start();
  expect(await texts()).toEqual([]);
  for (let minute = 1; minute <= 12; minute++) {
    editor.setLine(0, `v${minute}`);
    await editor.saver.save();
    await browser.advance(MINUTE);
  }
  expect(await texts()).toEqual(['v10', 'v0']);
});

test('a bulk version holds the state at its moment, unsaved edits included', async () => {
  const { editor, list, texts } = await start();
  editor.setLine(0, 'before');
  const isStored = editor.saver.addBulkVersion('Replace all');
  editor.setLine(0, 'after');
  expect(await isStored).toBe(true);
  expect(await list()).toMatchObject([{ kind: 'bulk', label: 'Replace all', size: 6 }]);
  expect(await texts()).toEqual(['before']);
});

test('fewer versions are kept with age, but named ones stay', async () => {
  const { browser, add, list } = await start();
  await add('named', 'first');
  for (let step = 1; step <= 240; step++) {
    browser.clock.advance(6 * HOUR);
    await add('automatic', `v${step}`);
  }
  const versions = await list();
  const aged = (from: number, to: number) =>
    versions.map(({ time }) => (browser.clock.time - time) / DAY).filter((age) => age >= from && age < to)
      .length;
  expect([aged(0, 1), aged(2, 29), aged(31, 59)]).toEqual([4, 27, 4]);
  expect(versions.at(-1)?.kind).toBe('named');
});

test('unnamed versions are bounded in number and in size', async () => {
  const { browser, add, list } = await start();
  for (let step = 0; step < 105; step++) await add('bulk', `v${step}`);
  expect(await list()).toHaveLength(100);
  for (const letter of 'abcde') await add('bulk', letter.repeat(4_500_000));
  expect(await list()).toHaveLength(4);
  expect(await browser.keysOf('piece', 'versions')).toHaveLength(4);
});

test('versions share chunks, and deleting one leaves the others whole', async () => {
  const text = sampleText(6000);
  const { browser, repository, id, add, list, texts } = await start();
  await add('named', text);
  await add('named', `${text}!`);
  expect(await browser.keysOf('piece', 'versions')).toHaveLength(splitIntoChunks(text).length + 1);
  await deleteVersion(repository, id, (await list())[1].id);
  expect(await texts()).toEqual([`${text}!`]);
  expect(await browser.keysOf('piece', 'versions')).toHaveLength(splitIntoChunks(text).length);
});

test('a damaged version is listed as such', async () => {
  const { repository, id, list } = await start();
  await set(['version', id, 'broken'], 'nonsense', repository.database.versions);
  expect(await list()).toMatchObject([{ id: 'broken', kind: 'unreadable' }]);
  await expect(readVersion(repository, id, 'broken')).rejects.toMatchObject({ cause: 'damaged' });
});
