/** In code points, each of which is one or two UTF-16 code units. */
const MAX_LENGTH = 60;
const WINDOWS_RESERVED_NAME = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** Turns a title into a file name, without extension, that is valid on every operating system. */
export function toFileStem(title: string): string {
  const plain = title.normalize('NFC').replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}<>:"/\\|?*\s]+/gu, ' ');
  const start = Array.from(plain.replace(/^[. ]+/, '').slice(0, 2 * MAX_LENGTH)).slice(0, MAX_LENGTH);
  const stem = start.join('').replace(/[. ]+$/, '') || 'Untitled';
  return WINDOWS_RESERVED_NAME.test(stem) ? `_${stem}` : stem;
}

/** Returns the stem, with a number added if `taken` has it in any letter case, and adds the result to `taken`. */
export function reserveUniqueStem(stem: string, taken: Set<string>): string {
  let unique = stem;
  for (let number = 2; taken.has(unique.toLowerCase()); number++) unique = `${stem} (${number})`;
  taken.add(unique.toLowerCase());
  return unique;
}
