/** Character codes and scanning helpers for the parsers. A range excludes its `end`. */

export const TAB = 0x09;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const DASH = 0x2d;
export const COLON = 0x3a;
export const EQUALS = 0x3d;
export const GREATER_THAN = 0x3e;
export const AT = 0x40;
export const BACKSLASH = 0x5c;
export const PIPE = 0x7c;

/** No-break and ideographic spaces count, because web pages and input methods bring them in unseen. */
export function isSpace(code: number): boolean {
  return code === 0x20 || code === TAB || code === 0xa0 || code === 0x3000;
}

export function skipSpaces(text: string, start: number, end: number): number {
  let at = start;
  while (at < end && isSpace(text.charCodeAt(at))) at++;
  return at;
}

export function skipSpacesBack(text: string, start: number, end: number): number {
  let at = end;
  while (at > start && isSpace(text.charCodeAt(at - 1))) at--;
  return at;
}

const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

/** From the quote at `start`, returns the offset of the closing quote or of the first character that JSON forbids. */
export function scanQuoted(text: string, start: number, end: number): number {
  let at = start + 1;
  while (at < end) {
    const code = text.charCodeAt(at);
    if (code === QUOTE || code < 0x20) break;
    if (code === BACKSLASH) {
      ESCAPE.lastIndex = at;
      if (!ESCAPE.test(text)) break;
      at = ESCAPE.lastIndex;
    } else at++;
  }
  return at;
}

/** Returns the offset just past the JSON string that begins at `start`, or `start` if no string begins there. */
export function skipQuoted(text: string, start: number, end: number): number {
  if (start >= end || text.charCodeAt(start) !== QUOTE) return start;
  const stop = scanQuoted(text, start, end);
  return stop < end && text.charCodeAt(stop) === QUOTE ? stop + 1 : start;
}

/** V8 copies a shorter slice, but keeps a longer slice as a view that holds the whole string in memory. */
const MIN_SLICED_STRING_LENGTH = 13;

/** Like `slice`, but always copies. Otherwise each caption typed would keep a version of the whole text in memory. */
export function copySlice(text: string, start: number, end: number): string {
  if (end - start < MIN_SLICED_STRING_LENGTH) return text.slice(start, end);
  return [text[start], text.slice(start + 1, end)].join('');
}

export function withoutByteOrderMark(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}
