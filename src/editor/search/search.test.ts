import { expect, test } from 'vitest';
import { runToEnd } from '../../scheduler/coroutine.ts';
import { captionOf } from '../../world/records.ts';
import { testEditor } from '../testing/test-editor.ts';
import { Finder } from './finder.ts';
import { normalizeForSearch, replaceOccurrences } from './matching.ts';
import { findBestCaptions } from './search.ts';

const WORLD = `T
 > a
  folded: true
  > Café
  > cake
 - to the CAFE
  > b
   note: a cafe
 > c
  tags:
   : café
 > d
  place:
   name: cafe
 > e
  _id: cafe
  color: #cafe00
`;

async function finding(
  text: string,
  query: string,
): Promise<
  ReturnType<typeof testEditor> & { finder: Finder; found: () => string[]; ready: () => Promise<void> }
> {
  const session = testEditor(text);
  const finder = new Finder(session.editor);
  const ready = (): Promise<void> => finder.whenReady(() => undefined);
  finder.open();
  finder.setQuery(query);
  await ready();
  const found = (): string[] =>
    finder.state.hits.map((id) => captionOf(session.editor.layoutModel.tree.entity(id)));
  return { ...session, finder, found, ready };
}

test.each([
  ['Crème CRE\u0300ME', 'creme', 'x x'],
  ['Straße 🍅', 'STRASSE', 'x 🍅'],
  ['cafe\u0301!', 'café', 'x!'],
  ['İstanbul', 'ist', 'xanbul'],
  ['a.b', '.', 'axb'],
  ['がか', 'か', 'がx'],
])('in “%s”, “%s” is replaced to give “%s”', (text, query, result) => {
  expect(replaceOccurrences(text, normalizeForSearch(query), 'x')).toBe(result);
});

test('texts, labels, notes, tags and properties are found, and each hit is revealed in turn', async () => {
  const { editor, finder, found, selected, expectText } = await finding(WORLD, 'CAFÉ');
  expect(found()).toEqual(['Café', 'to the CAFE', 'b', 'c', 'd']);
  expect([selected(), editor.state.searchHits.size]).toEqual([['Café'], 5]);
  finder.goToAdjacentHit(-1);
  expect(selected()).toEqual(['d']);
  finder.close();
  expect(editor.state.searchHits.size).toBe(0);
  expectText(WORLD, 0);
});

test('what half a query unfolded is folded again', async () => {
  const { editor, finder, idOf, ready } = await finding(WORLD, 'caf');
  finder.setQuery('to the');
  await ready();
  expect(editor.layoutModel.tree.isFolded(idOf('a'))).toBe(true);
});

test('replacing one goes on to the next; replacing all is one step, and the hits follow undo', async () => {
  const { editor, finder, found, selected, expectText } = await finding(WORLD, 'cafe');
  finder.replace('bar');
  expect([selected(), found().length]).toEqual([['to the CAFE'], 4]);
  finder.replaceAll('bar');
  expect(found()).toEqual([]);
  editor.doc.undo();
  expect(found()).toEqual(['to the CAFE', 'b', 'c', 'd']);
  editor.doc.redo();
  expectText(WORLD.replace(/(?<!#|_id: )caf[eé]/gi, 'bar'), 2);
});

test('a replacement that would merge two properties is refused', async () => {
  const text = 'T\n old: 1\n new: 2\n';
  const { editor, finder, expectText } = await finding(text, 'old');
  finder.replaceAll('new');
  expect(editor.notifications.find('toast')?.text).toMatch(/two properties called “new”/);
  expectText(text, 0);
});

test('replacing leaves the words of formulas alone, and renames what they read', async () => {
  const text = (cost: string, sum: string): string =>
    `T\n = value\n  > sum\n   = of\n    over: children\n    read: ${cost}\n    > @self\n > ${sum}mer\n  ${cost}: 3\n`;
  for (const word of ['value', 'of', 'over', 'children', 'read'])
    expect((await finding(text('cost', 'sum'), word)).found(), word).toEqual([]);
  const { finder, found, ready, expectText } = await finding(text('cost', 'sum'), 'sum');
  expect(found()).toEqual(['summer']);
  finder.replaceAll('ham');
  finder.setQuery('o');
  await ready();
  finder.replaceAll('a');
  expectText(text('cast', 'ham'), 2);
});

test('plain data is searched and replaced in its keys and values', async () => {
  const { finder, found, ready, expectText } = await finding('color: red\nreds:\n : dark red\n', 'red');
  expect(found()).toEqual(['red', 'reds', 'dark red']);
  finder.replace('blue');
  await ready();
  finder.replaceAll('pink');
  expectText('color: blue\npinks:\n : dark pink\n', 2);
});

test('a filter shows the hits and the way to them, and leaves the selection in sight', async () => {
  const { editor, finder, idOf, selected } = await finding(WORLD, 'cake');
  const shown = (): string[] =>
    ['a', 'Café', 'cake', 'b'].filter((one) => editor.layoutModel.tree.isShown(idOf(one)));
  finder.toggleFilter();
  expect(shown()).toEqual(['a', 'cake']);
  finder.toggleFilter();
  expect([shown().length, selected()]).toEqual([4, ['cake']]);
});

test('a filter with no query hides nothing, and starts with the first letter', async () => {
  const { editor, finder, idOf, ready } = await finding(WORLD, '');
  finder.toggleFilter();
  expect(editor.state.visibility.filter).toBeUndefined();
  finder.setQuery('k');
  await ready();
  expect(['cake', 'b'].map((one) => editor.layoutModel.tree.isShown(idOf(one)))).toEqual([true, false]);
});

test('the best captions come first', () => {
  const { editor } = testEditor('T\n > seedbed\n > raised bed\n > bedding\n > Bed\n');
  const best = runToEnd(findBestCaptions(editor, ['bed'], 3));
  expect(best.map(({ id }) => captionOf(editor.world.entity(id)))).toEqual(['Bed', 'bedding', 'raised bed']);
});
