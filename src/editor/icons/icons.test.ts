import { expect, it } from 'vitest';
import { freeplaneIcon, ownIcon, xmindMarker } from '../../theme/foreign-icons.ts';
import { isEmoji, MARKERS } from '../../theme/markers.ts';
import { iconsOf, toggleIcon } from '../actions/icons.ts';
import { describeSummary, summarizeEntity } from '../entity-summary.ts';
import { replaceInAll } from '../search/replace.ts';
import { findMatch } from '../search/search.ts';
import { testEditor } from '../testing/test-editor.ts';
import { ICON_GROUPS, searchIcons } from './catalog.ts';
import { ICON_CATALOG } from './lazy-catalog.ts';

const withIcons = (...names: string[]) => `T\n icons:\n${names.map((name) => `  : ${name}\n`).join('')}`;

function drawnKinds(text: string) {
  const { editor, idOf } = testEditor(text);
  const { parts } = editor.layoutModel.appearance.nodeBox(idOf('T'));
  return parts.map((part) => (part.kind === 'icon' ? part.icon : part.kind));
}

it('knows other tools’ names', () => {
  const names = [
    'button_ok',
    'full-1',
    '25%',
    'smiley-smile',
    'task-3quar',
    'people-dark-blue',
    'c_simbol-wrong',
    'emoji-2764',
    'emoji-1F468-200D-1F4BB',
    'fa fa-book',
  ];
  expect(names.map(ownIcon).join(' ')).toBe(
    '✅ priority-1 task-quarter 🙂 task-three-quarters person-blue ❌ ❤️ 👨‍💻 📖',
  );
  for (const name of ['', 'constructor', 'emoji-41', 'emoji-FFFFFF', '🙂🙂', '12'])
    expect(ownIcon(name)).toBeUndefined();
});

it('can draw every icon that it offers, and gets each back from other tools', () => {
  const names = new Set(ICON_GROUPS.flatMap(({ icons }) => icons.map(({ name }) => name)));
  expect([...MARKERS.keys()].filter((name) => !names.has(name))).toEqual([]);
  expect([...names].filter((name) => !MARKERS.has(name) && !isEmoji(name))).toEqual([]);
  for (const toForeign of [freeplaneIcon, xmindMarker])
    expect([...names].filter((name) => ownIcon(toForeign(name) ?? name) !== name)).toEqual([]);
});

it('draws icons before the text, and a mark for an unknown one', () => {
  expect(drawnKinds(withIcons('priority-1', '🔥', 'button_ok', 'nonsense'))).toEqual([
    'marker',
    'emoji',
    'emoji',
    'unknown',
    'text',
  ]);
});

it.each(['T\n icons: many\n', withIcons('16', '32'), 'T\n icons:\n  src: a.png\n'])(
  'takes %j for data',
  (text) => {
    expect(drawnKinds(text)).toEqual(['text']);
    const { editor, idOf } = testEditor(text);
    expect(toggleIcon(editor, [idOf('T')], '🔥')).toBe(false);
    expect(editor.doc.text.whole()).toBe(text);
  },
);

it('replaces a marker of the same family in place, under any name, and keeps unknown icons', () => {
  const { editor, idOf, expectText } = testEditor(withIcons('full-1', 'nonsense', 'button_ok'));
  for (const name of ['priority-2', 'flag-red', '✅']) toggleIcon(editor, [idOf('T')], name);
  expectText(withIcons('priority-2', 'nonsense', 'flag-red'), 3);
});

it('adds to all of a selection unless all have the icon, and can hide an inherited icon', () => {
  const { editor, idOf } = testEditor('T\n protometa:\n  node:\n   icons:\n    : 🔥\n > a\n > b\n');
  const nodes = [idOf('a'), idOf('b')];
  const shown = () => nodes.map((node) => iconsOf(editor, node).join(''));
  toggleIcon(editor, [idOf('a')], '🎯');
  toggleIcon(editor, nodes, '🎯');
  expect(shown()).toEqual(['🔥🎯', '🔥🎯']);
  toggleIcon(editor, nodes, '🎯');
  toggleIcon(editor, [idOf('a')], '🔥');
  expect(shown()).toEqual(['', '🔥']);
});

it('finds icons by name and keyword, the closest first', () => {
  const first = (query: string) => searchIcons(query).at(0)?.name;
  expect(
    ['fire', 'red flag', 'priority 3', 'half', 'thumbs up', '+1', 'heart', '👍🏽', 'zzzzz'].map(first),
  ).toEqual(['🔥', 'flag-red', 'priority-3', 'task-half', '👍', '👍', '❤️', '👍🏽', undefined]);
});

it('gives names to screen readers and Find, which does not replace in them', async () => {
  await ICON_CATALOG.load();
  const text = withIcons('full-2', '🚀', 'task-half');
  const { editor, idOf } = testEditor(text);
  const id = idOf('T');
  expect(describeSummary(summarizeEntity(editor.layoutModel, id))).toBe(
    'T, Priority 2, rocket, Task half done',
  );
  const found = (needle: string) => findMatch(editor, editor.world.entity(id), needle)?.text;
  expect(['priority', 'full-2', 'rock', '🚀', 'flag'].map(found)).toEqual([
    'Priority 2',
    'full-2',
    'rocket',
    '🚀',
    undefined,
  ]);
  replaceInAll(editor, [id], (old) => old.replace('task', 'job'));
  expect(editor.doc.text.whole()).toBe(text);
});

it.each([
  ['Plan', 1],
  ['خطة', -1],
])('puts the icon, the number and then the text %s in reading order', (text, direction) => {
  const { editor, idOf } = testEditor(`T\n numbering: 1\n > ${text}\n  icons:\n   : flag-red\n`);
  const { parts } = editor.layoutModel.appearance.nodeBox(idOf(text));
  const inOrder = parts.toSorted((a, b) => (a.x - b.x) * direction);
  expect(inOrder.map(({ kind }) => kind)).toEqual(['marker', 'number', 'text']);
});
