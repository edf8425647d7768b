import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { set } from 'idb-keyval';
import { expect, test } from 'vitest';
import { getBackupStatus, snoozeBackupReminder } from './backup-reminder.ts';
import { makeBackup, restoreBackup } from './backup.ts';
import { DAY } from './clock.ts';
import { toFileStem } from './file-names.ts';
import { checkPersistence, requestPersistence } from './persistence.ts';
import { sampleText, TestBrowser } from './testing/browser.ts';

const firstLine = (text: string) => text.split('\n')[0];
const filesIn = async (zip: Blob) => unzipSync(new Uint8Array(await zip.arrayBuffer()));

test.each([
  ['../../etc/passwd', 'etc passwd'],
  ['a:b*c?\n<d>. ', 'a b c d'],
  ['CON', '_CON'],
  [' . ', 'Untitled'],
  ['🙂'.repeat(99), '🙂'.repeat(60)],
])('the title %j gives a safe file name', (title, stem) => expect(toFileStem(title)).toBe(stem));

test('a backup restores every world once, and replaces none', async () => {
  const { repository, clock } = new TestBrowser();
  const texts = ['Été\n > 思 🙂', 'été\n > other', sampleText(20_000), '', 'Old'];
  for (const text of texts) {
    clock.advance(-1);
    const id = await repository.create(text, firstLine(text));
    if (text === 'Old') await repository.moveToBin(id);
  }
  const { zip, worldCount, problems } = await makeBackup(repository);
  expect([worldCount, problems]).toEqual([5, []]);
  const names = ['Été.qtd', 'été (2).qtd', 'Title.qtd', 'Untitled.qtd', 'bin/Old.qtd'];
  expect(Object.keys(await filesIn(zip))).toEqual(names);

  const other = new TestBrowser();
  const namesake = await other.repository.create('Été\n > mine', 'Été');
  const report = await restoreBackup(other.repository, zip, firstLine);
  const worlds = await Promise.all(report.map((file) => other.open('id' in file ? file.id : '')));
  expect(worlds.map(({ text }) => text)).toEqual(texts);
  expect(worlds.map((world) => world.isInBin)).toEqual([false, false, false, false, true]);
  expect(await other.textOf(namesake)).toBe('Été\n > mine');
  const again = await restoreBackup(other.repository, zip, firstLine);
  expect(again).toEqual(report.map((file) => ({ ...file, outcome: 'duplicate' })));
});

test('what is left of a damaged world goes into the backup, and is reported', async () => {
  const { repository } = new TestBrowser();
  const id = await repository.create('Precious', 'Precious');
  await set(['head', id], 'nonsense', repository.database.worlds);
  const { zip, problems } = await makeBackup(repository);
  expect(problems).toMatchObject([{ id, message: expect.stringContaining('damaged') }]);
  expect(strFromU8((await filesIn(zip))[problems[0].file])).toBe('Precious');
});

test('each bad file is reported, and the good ones are restored', async () => {
  const browser = new TestBrowser();
  const files = {
    'flipped.qtd': strToU8('Flip me'),
    'notes.txt': strToU8('Notes'),
    'binary.qtd': new Uint8Array([0xff, 0xfe]),
    'refused.qtd': strToU8('Refused'),
    'folder/good.QTD': strToU8('\ufeffGood\r\n > a'),
  };
  const bytes = Buffer.from(zipSync(files, { level: 0 }));
  bytes.write('Flop', bytes.indexOf('Flip'));
  const report = await restoreBackup(browser.repository, new Blob([bytes]), (text, name) => {
    if (text === 'Refused') throw new Error('Line 1: no.');
    return name;
  });
  expect(report).toMatchObject([
    { outcome: 'failed', message: 'It is damaged.' },
    { outcome: 'ignored' },
    { outcome: 'failed', message: 'It is not UTF-8 text.' },
    { outcome: 'failed', message: 'Line 1: no.' },
    { outcome: 'restored' },
  ]);
  const [{ id }] = await browser.repository.list();
  expect(await browser.open(id)).toMatchObject({ title: 'good', text: 'Good\n > a' });
});

test('a zip that is too large, lies about its size or is no zip adds nothing', async () => {
  const { repository } = new TestBrowser();
  const declaring = (size: number) => {
    const bytes = Buffer.from(zipSync({ 'a.qtd': new Uint8Array(100_000) }));
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
    return restoreBackup(repository, new Blob([bytes]), firstLine);
  };
  await expect(declaring(256 * 2 ** 20 + 1)).rejects.toThrow('256 MB');
  expect(await declaring(10)).toMatchObject([{ outcome: 'failed' }]);
  await expect(restoreBackup(repository, new Blob(['no zip']), firstLine)).rejects.toThrow('not a zip');
  expect(await repository.list()).toEqual([]);
});

test('the reminder waits for much change and some time, and can be snoozed', async () => {
  const browser = new TestBrowser();
  const { repository, clock } = browser;
  const remindsAfter = async (days: number) => {
    clock.advance(days * DAY);
    return (await getBackupStatus(repository)).shouldRemind;
  };
  const id = await repository.create(sampleText(400), 'Title');
  expect([await remindsAfter(0), await remindsAfter(1)]).toEqual([false, true]);
  await snoozeBackupReminder(repository);
  expect([await remindsAfter(6), await remindsAfter(1)]).toEqual([false, true]);
  await (await makeBackup(repository)).markDone();
  expect(await getBackupStatus(repository)).toMatchObject({ changedLines: 0, lastBackup: clock.time });
  const editor = await browser.edit(id);
  editor.apply([{ from: 1, to: 41, lines: [] }]);
  await editor.close();
  expect(await getBackupStatus(repository)).toMatchObject({ changedLines: 40, changedWorlds: 1 });
  expect([await remindsAfter(13), await remindsAfter(1)]).toEqual([false, true]);
});

test('the browser’s answer on persistence is passed on', async () => {
  const manager = { persist: async () => true, persisted: async () => false };
  expect(await requestPersistence(manager)).toBe('persistent');
  expect(await checkPersistence(manager)).toBe('evictable');
  expect(await requestPersistence({})).toBe('unsupported');
});
