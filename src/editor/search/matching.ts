/** Matching text regardless of case and accents. A `needle` is a query that `normalizeForSearch` has been applied to. */

/** The accents of Latin, Greek, Cyrillic, Hebrew and Arabic. In other scripts a combining mark makes another letter. */
const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u0652]/g;
const BEYOND_ASCII = /[^ -~\n]/gu;
/** Characters that Unicode normalization does not reduce. */
const EQUIVALENTS: Readonly<Record<string, string>> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ħ: 'h',
  ı: 'i',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ς: 'σ',
  '’': "'",
  '\u00a0': ' ',
};

const characterCache = new Map<string, string>();

function normalizeCharacter(character: string): string {
  let normalized = characterCache.get(character);
  if (normalized === undefined) {
    const bare = character.toLowerCase().normalize('NFD').replace(ACCENTS, '').normalize('NFC');
    characterCache.set(character, (normalized = EQUIVALENTS[bare] ?? bare));
  }
  return normalized;
}

export function normalizeForSearch(text: string): string {
  return text.replace(BEYOND_ASCII, normalizeCharacter).toLowerCase().replaceAll('\n', ' ');
}

/** Returns the start and end of each match, as offsets in the original text. */
export function findOccurrences(text: string, needle: string): [number, number][] {
  const normalized = normalizeForSearch(text);
  if (needle === '' || !normalized.includes(needle)) return [];
  // For each code unit of the normalized text, the span of its original character, with any accents that follow it.
  const [starts, ends]: number[][] = [[], []];
  let offset = 0;
  for (const character of text) {
    const { length } = normalizeCharacter(character);
    if (length === 0 && ends.length > 0) ends[ends.length - 1] += character.length;
    for (let unit = 0; unit < length; unit++) {
      starts.push(offset);
      ends.push(offset + character.length);
    }
    offset += character.length;
  }
  const ranges: [number, number][] = [];
  for (let at = normalized.indexOf(needle); at >= 0; at = normalized.indexOf(needle, at + needle.length)) {
    if (starts[at] >= (ranges.at(-1)?.[1] ?? 0)) ranges.push([starts[at], ends[at + needle.length - 1]]);
  }
  return ranges;
}

export function replaceOccurrences(text: string, needle: string, replacement: string): string {
  let [result, from] = ['', 0];
  for (const [start, end] of findOccurrences(text, needle)) {
    result += text.slice(from, start) + replacement;
    from = end;
  }
  return result + text.slice(from);
}
