import { expect, test } from 'vitest';
import { openDocument, type WorldDocument } from '../document/world-document.ts';
import { runToEnd } from '../scheduler/coroutine.ts';
import { addNode, setCaption } from '../world/edits.ts';
import { childrenOf } from '../world/tree.ts';
import { startAutosave, type AutosaveNotice } from './autosave.ts';
import { TestBrowser } from './testing/browser.ts';

const TEXT = 'Plan\n > a\n > b\n > c\n';
const BROKEN_TEXT = `${TEXT} - no target\n`;
/** Longer than the saver waits before a write. */
const SAVE_MS = 200;

/** Opens a stored world as a document with no editor, in a tab of its own. */
async function openInTab(browser: TestBrowser, id: string) {
  const repository = browser.openTab();
  const stored = await browser.open(id, repository);
  const doc = runToEnd(openDocument(stored.text, stored.title));
  const notices: AutosaveNotice['kind'][] = [];
  const autosave = startAutosave(doc, repository, stored, ({ kind }) => notices.push(kind));
  await browser.waitUntilIdle();
  const close = async () => {
    await autosave.saver.save();
    autosave.stop();
    autosave.saver.stop();
  };
  return { doc, notices, close, saver: autosave.saver };
}

async function storeWorld() {
  const browser = new TestBrowser();
  return { browser, id: await browser.repository.create(TEXT, 'Plan') };
}

function renameChild(doc: WorldDocument, index: number, caption: string) {
  doc.edit('Rename', (world) => setCaption(world, childrenOf(world, world.title.id)[index], caption));
}

test('a new document is stored, with each edit and undo', async () => {
  const browser = new TestBrowser();
  const doc = runToEnd(openDocument(TEXT));
  const autosave = startAutosave(doc, browser.repository, TEXT, () => undefined);
  await browser.advance(SAVE_MS);
  expect([await browser.textOf(autosave.saver.id), autosave.isUntouched()]).toEqual([TEXT, true]);

  doc.edit('Add', (world) => void addNode(world, world.title.id, 'd'));
  await browser.advance(SAVE_MS);
  expect([await browser.textOf(autosave.saver.id), autosave.isUntouched()]).toEqual([`${TEXT} > d\n`, false]);

  doc.undo();
  await browser.advance(SAVE_MS);
  expect(await browser.textOf(autosave.saver.id)).toBe(TEXT);
});

test('a document follows another tab, and its next edit builds on that text', async () => {
  const { browser, id } = await storeWorld();
  const [first, second] = [await openInTab(browser, id), await openInTab(browser, id)];
  renameChild(first.doc, 0, 'one');
  await browser.advance(SAVE_MS);
  expect(second.doc.text.whole()).toBe('Plan\n > one\n > b\n > c\n');

  renameChild(second.doc, 2, 'three');
  await browser.advance(SAVE_MS);
  expect(await browser.textOf(id)).toBe('Plan\n > one\n > b\n > three\n');
  expect(first.doc.text.whole()).toBe('Plan\n > one\n > b\n > three\n');
});

test('a pending edit is merged with another tab’s text, and not replaced by it', async () => {
  const { browser, id } = await storeWorld();
  const [first, second] = [await openInTab(browser, id), await openInTab(browser, id)];
  second.doc.defer(() => renameChild(second.doc, 2, 'three'));
  renameChild(first.doc, 0, 'one');
  await browser.advance(SAVE_MS);
  await second.saver.save();
  expect(await browser.textOf(id)).toBe('Plan\n > one\n > b\n > three\n');
});

test('a draft comes back when the world is opened again, until it is discarded', async () => {
  const { browser, id } = await storeWorld();
  const first = await openInTab(browser, id);
  first.doc.editText(BROKEN_TEXT);
  await first.close();

  const second = await openInTab(browser, id);
  expect([second.doc.draft?.lines.toString(), second.doc.text.whole()]).toEqual([BROKEN_TEXT, TEXT]);
  expect(second.notices).toEqual([]);
  second.doc.discardDraft();
  await second.close();
  expect((await openInTab(browser, id)).doc.draft).toBeUndefined();
});

test('a draft outlasts another tab’s edit, and is reported as outdated until it is resolved', async () => {
  const { browser, id } = await storeWorld();
  const [first, second] = [await openInTab(browser, id), await openInTab(browser, id)];
  second.doc.editText(BROKEN_TEXT);
  await browser.advance(SAVE_MS);
  renameChild(first.doc, 0, 'one');
  await browser.advance(SAVE_MS);
  expect([second.doc.draft?.lines.toString(), second.notices]).toEqual([BROKEN_TEXT, ['draft outdated']]);

  second.doc.discardDraft();
  expect(second.notices).toEqual(['draft outdated', 'draft resolved']);
  expect(second.doc.text.whole()).toBe('Plan\n > one\n > b\n > c\n');
});
