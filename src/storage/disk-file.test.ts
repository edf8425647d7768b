import { afterEach, expect, test, vi } from 'vitest';
import { fillDisk, TestBrowser } from './testing/browser.ts';
import { DiskFile, type FileHandle } from './disk-file.ts';

afterEach(() => vi.restoreAllMocks());

async function start() {
  const disk = {
    text: 'start' as string | undefined,
    permission: 'granted' as PermissionState,
    onWrite: () => {},
  };
  const handle: FileHandle = {
    name: 'plan.qtd',
    requestPermission: async () => disk.permission,
    getFile: async () => {
      if (disk.text === undefined) throw new DOMException('Gone', 'NotFoundError');
      return new File([disk.text], 'plan.qtd');
    },
    createWritable: async () => {
      let swap = '';
      const write = async (text: string) => {
        swap = text;
        disk.onWrite();
      };
      const close = async () => void (disk.text = swap);
      return { write, close, abort: async () => undefined } as FileSystemWritableFileStream;
    },
  };
  // Real handles survive being stored; one made of functions would not.
  vi.spyOn(globalThis, 'structuredClone').mockImplementation((value) => value);
  const browser = new TestBrowser();
  return { disk, browser, file: await DiskFile.attach(browser.repository, 'world', handle) };
}

test('a file is written, shared with other tabs, and detached', async () => {
  const { disk, browser, file } = await start();
  const elsewhere = await DiskFile.find(browser.openTab(), 'world');
  expect(await Promise.all([file.write('one'), file.write('two')])).toEqual(
    Array(2).fill({ status: 'written' }),
  );
  expect(await elsewhere?.write('three')).toEqual({ status: 'written' });
  expect([disk.text, await file.check()]).toEqual(['three', { status: 'unchanged' }]);
  await file.detach();
  expect(await DiskFile.find(browser.repository, 'world')).toBeUndefined();
});

test('an outside change is never overwritten until it is acknowledged, even one made during the write', async () => {
  const { disk, file } = await start();
  disk.onWrite = () => (disk.text = 'theirs');
  const change = { status: 'changed-outside', text: 'theirs' };
  expect([await file.write('mine'), await file.check(), disk.text]).toEqual([change, change, 'theirs']);
  await file.acknowledge('theirs');
  await file.write('mine');
  expect(disk.text).toBe('mine');
});

test('a refused permission and a missing file are reported', async () => {
  const { disk, file } = await start();
  disk.permission = 'denied';
  expect([(await file.write('mine')).status, disk.text]).toEqual(['denied', 'start']);
  disk.text = undefined;
  expect(await file.check()).toEqual({ status: 'gone', message: 'plan.qtd has been moved or deleted.' });
});

test('the file is written while storage is full', async () => {
  const { disk, file } = await start();
  fillDisk('file');
  await file.write('one');
  await file.write('two');
  expect(disk.text).toBe('two');
});
