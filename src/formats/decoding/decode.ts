/** Decodes the bytes of every text file that Thinker imports. */
import { MAX_TEXT_BYTES } from '../../syntax/limits.ts';
import { FormatError, locateOffset, tooLargeError } from '../errors.ts';
import type { Report } from '../report.ts';
import { decodeAs, guessCodePage } from './code-pages.ts';
import { normalizeLineEnds } from './line-ends.ts';

/** UTF-32 comes first, because its little-endian mark starts like UTF-16's. */
const BYTE_ORDER_MARKS: readonly [encoding: string, mark: readonly number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const HEAD_LENGTH = 4096;
/** Ctrl+Z, with which DOS programs end a text file. */
const END_OF_FILE_MARK = '\x1a';

/** Returns text with LF line ends and no byte-order mark. If the encoding must be guessed, that is reported. */
export function decodeText(bytes: Uint8Array, report: Report, encoding?: string): string {
  if (bytes.length > MAX_TEXT_BYTES) throw tooLargeError('The text', MAX_TEXT_BYTES);
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0];
  const known = marked ?? encoding;
  const text = known ? decodeKnown(known, bytes, report) : decodeUnmarked(bytes, report);
  refuseBinary(text.slice(0, HEAD_LENGTH));
  const unmarked = text.replace(/^\ufeff+/, '');
  const whole = unmarked.endsWith(END_OF_FILE_MARK) ? unmarked.slice(0, -1) : unmarked;
  return normalizeLineEnds(whole);
}

function decodeKnown(encoding: string, bytes: Uint8Array, report: Report): string {
  const isUtf32 = /^utf-?32/i.test(encoding);
  if (!isUtf32 && !canonicalName(encoding)) throw new FormatError(`The encoding “${encoding}” is not known`);
  const text = isUtf32 ? decodeUtf32(bytes, !/be$/i.test(encoding)) : decodeAs(encoding, bytes);
  const damage = text.indexOf('\ufffd');
  const message = `Some characters are not valid ${encoding}, and show as �`;
  if (damage >= 0) report.warn({ message, ...locateOffset(text, damage) });
  return text;
}

function decodeUnmarked(bytes: Uint8Array, report: Report): string {
  const guess = (encoding: string, why: string): string => {
    report.warn({ message: `${why}, so its encoding was guessed: ${encoding}` });
    return decodeKnown(encoding, bytes, report);
  };
  const wide = detectWideEncoding(bytes);
  if (wide) return guess(wide, 'The file has no byte-order mark');

  const declared = declaredLegacyEncoding(bytes);
  const utf8 = strictUtf8(bytes);
  if (utf8 !== undefined) {
    if (!declared) return utf8;
    // Pure ASCII bytes are valid UTF-8 too, so they do not contradict the declaration.
    if (utf8.length === bytes.length) return decodeKnown(declared, bytes, report);
    return guess('utf-8', `The file declares ${declared} but does not look like it`);
  }
  if (declared) return decodeKnown(declared, bytes, report);
  return decodeMostlyUtf8(bytes, report) ?? guess(guessCodePage(bytes), 'The file is not valid UTF-8');
}

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function canonicalName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function declaredLegacyEncoding(bytes: Uint8Array): string | undefined {
  const head = decodeAs('windows-1252', bytes.subarray(0, 256));
  const label = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)/i.exec(head)?.[1];
  const encoding = label && canonicalName(label);
  return encoding && !encoding.startsWith('utf-') ? encoding : undefined;
}

/** Detects UTF-16 and UTF-32 by the zero bytes that spaces, line ends and markup leave at regular places. */
function detectWideEncoding(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, HEAD_LENGTH);
  const zeros = [0, 0, 0, 0];
  head.forEach((byte, index) => (zeros[index % 4] += byte === 0 ? 1 : 0));
  const even = zeros[0] + zeros[2];
  const odd = zeros[1] + zeros[3];
  if (even + odd < Math.max(2, head.length / 50) || bytes.length % 2 !== 0) return undefined;
  const units = head.length / 4;
  if (zeros[3] === units && zeros[2] > units / 2 && zeros[0] < units / 2) return 'utf-32le';
  if (zeros[0] === units && zeros[1] > units / 2 && zeros[3] < units / 2) return 'utf-32be';
  if (odd > 3 * even) return 'utf-16le';
  return even > 3 * odd ? 'utf-16be' : undefined;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const characters = Array.from({ length: Math.ceil(bytes.length / 4) }, (_, index) => {
    const code = index * 4 + 4 <= bytes.length ? view.getUint32(index * 4, littleEndian) : Infinity;
    return code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
  });
  return characters.join('');
}

/** Decodes UTF-8 with a few stray bytes, which are read as Windows-1252. Returns undefined if there are many. */
function decodeMostlyUtf8(bytes: Uint8Array, report: Report): string | undefined {
  const strays: number[] = [];
  let sequences = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length === 0) strays.push(at);
    if (length > 1) sequences++;
    if (strays.length > sequences + 1000) return undefined;
    at += length || 1;
  }
  if (sequences < 2 * strays.length) return undefined;
  const utf8 = new TextDecoder();
  const strayBytes = Uint8Array.from(strays, (at) => bytes[at]);
  const western = decodeAs('windows-1252', strayBytes);
  let text = '';
  let from = 0;
  for (const [index, at] of strays.entries()) {
    text += utf8.decode(bytes.subarray(from, at)) + western[index];
    from = at + 1;
  }
  report.repaired('bytes that are not UTF-8, guessed to be windows-1252', strays.length);
  return text + utf8.decode(bytes.subarray(from));
}

/** Returns the length of the UTF-8 sequence that starts at `at`, or zero if none does. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let next = 1; next < length; next++) if ((bytes[at + next] & 0xc0) !== 0x80) return 0;
  return length;
}

function refuseBinary(head: string): void {
  // Controls from DEL up are not counted, since JSON and QTD strings may hold them unescaped.
  const controls = head.match(/[^\P{Cc}\s\x7f-\x9f]/gu)?.length ?? 0;
  if (head.startsWith('%PDF-') || (controls > 2 && controls > head.length / 25)) {
    throw new FormatError(
      'This is neither text nor an archive that Thinker reads. Export it from its program as OPML, Markdown or CSV',
    );
  }
}
