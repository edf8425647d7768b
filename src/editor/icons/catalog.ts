/** Every icon that can be chosen, with the words that find it. It is large, so it is used through `lazy-catalog.ts`. */
import emojiData from 'emojibase-data/en/compact.json';
import shortcodesByHex from 'emojibase-data/en/shortcodes/github.json';
import { isEmoji, MARKERS } from '../../theme/markers.ts';
import { normalizeForSearch } from '../search/matching.ts';

export interface CatalogIcon {
  /** What `icons` stores: a marker's name, or an emoji. */
  readonly name: string;
  readonly label: string;
  /** What is typed between colons. */
  readonly shortcodes: readonly string[];
  /** Normalized, each after a space. */
  readonly words: string;
}

export interface IconGroup {
  readonly title: string;
  readonly icons: readonly CatalogIcon[];
}

const MARKER_GROUPS: readonly (readonly [title: string, families: readonly string[], keywords: string])[] = [
  ['Priority', ['priority'], 'number rank'],
  ['Progress', ['task'], 'progress percent'],
  ['Flags', ['flag'], ''],
  ['Stars', ['star'], ''],
  ['People and tags', ['person', 'tag'], ''],
];
/** By Unicode's numbers for its groups. Group 2 holds skin tones and hair, which are only parts of emoji. */
const EMOJI_GROUPS: readonly (readonly [number, string])[] = [
  [0, 'Smileys'],
  [1, 'People'],
  [3, 'Animals and nature'],
  [4, 'Food and drink'],
  [5, 'Travel and places'],
  [6, 'Activities'],
  [7, 'Objects'],
  [8, 'Symbols'],
  [9, 'Flags of places'],
];
/** What maps use most. */
const COMMON = '✅ ❌ ❓ ❗ ⚠️ 💡 📌 🔥 👍 👎 ❤️ 🙂 🎯 🚀 ⏰ 📅 💰 🔒'.split(' ');

function wordsIn(...texts: readonly string[]): string {
  return ` ${normalizeForSearch(texts.join(' ')).replace(/[\s_:,-]+/g, ' ')}`;
}

function markersOf(families: readonly string[], keywords: string): CatalogIcon[] {
  return [...MARKERS]
    .filter(([, { family }]) => families.includes(family))
    .map(([name, { label }]) => ({ name, label, shortcodes: [name], words: wordsIn(label, name, keywords) }));
}

/** An emoji without a shortcode is left out: it is too new for most fonts. */
function emojiOf(group: number): CatalogIcon[] {
  return emojiData
    .filter((emoji) => emoji.group === group && emoji.hexcode in shortcodesByHex)
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0))
    .map(({ unicode, label, hexcode, tags = [] }) => {
      const shortcodes = [shortcodesByHex[hexcode]].flat();
      // The data adds a selector to emoji that are pictures even without it.
      const name = unicode.replace(/^(\p{Emoji_Presentation})\ufe0f$/u, '$1');
      return { name, label, shortcodes, words: wordsIn(label, ...shortcodes, ...tags) };
    });
}

const markerGroups = MARKER_GROUPS.map(([title, ...rest]) => ({ title, icons: markersOf(...rest) }));
const otherGroups = [
  ...EMOJI_GROUPS.map(([group, title]) => ({ title, icons: emojiOf(group) })),
  { title: 'Months and days', icons: markersOf(['month', 'day'], 'date') },
];
const ALL = [...markerGroups, ...otherGroups].flatMap(({ icons }) => icons);
const withoutSelector = (name: string): string => name.replaceAll('\ufe0f', '');
const BY_NAME = new Map(ALL.map((icon) => [withoutSelector(icon.name), icon]));
const BY_SHORTCODE = new Map(ALL.flatMap((icon) => icon.shortcodes.map((code) => [code, icon] as const)));

export const ICON_GROUPS: readonly IconGroup[] = [
  { title: 'Common', icons: COMMON.flatMap((name) => iconNamed(name) ?? []) },
  ...markerGroups,
  ...otherGroups,
];

export function iconNamed(name: string): CatalogIcon | undefined {
  return BY_NAME.get(withoutSelector(name));
}

export function iconWithShortcode(shortcode: string): CatalogIcon | undefined {
  return BY_SHORTCODE.get(shortcode);
}

/** Returns the icons that have a word starting with each word of the query, the best first. A typed emoji finds itself. */
export function searchIcons(query: string): CatalogIcon[] {
  const typed = query.trim();
  if (isEmoji(typed)) return [iconNamed(typed) ?? { name: typed, label: typed, shortcodes: [], words: '' }];
  const phrase = wordsIn(typed).trim();
  const words = phrase.split(' ');
  const rankOf = ({ label, shortcodes, words: own }: CatalogIcon): number => {
    const names = [label, ...shortcodes].map((name) => wordsIn(name).trim());
    if (names.includes(phrase)) return -1;
    if (names.some((name) => `${name} `.startsWith(`${phrase} `))) return 1;
    if (names.some((name) => name.startsWith(phrase))) return 2;
    return `${own} `.includes(` ${phrase} `) ? 3 : 4;
  };
  // Markers and common emoji rise above those of the next better rank.
  return ALL.filter((icon) => words.every((word) => icon.words.includes(` ${word}`)))
    .map((icon) => ({
      icon,
      rank: rankOf(icon) - (MARKERS.has(icon.name) || COMMON.includes(icon.name) ? 1.5 : 0),
    }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ icon }) => icon);
}
