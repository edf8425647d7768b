import { describe, expect, it } from 'vitest';
import { Report } from '../report.ts';
import { decodeAs } from './code-pages.ts';
import { decodeText } from './decode.ts';

function decoded(bytes: Uint8Array, encoding?: string): [text: string, warnings: string] {
  const report = new Report();
  return [decodeText(bytes, report, encoding), report.warnings.map(({ message }) => message).join('\n')];
}

/** The platform has decoders only, so the table is made by decoding every byte and pair. */
function encoded(text: string, encoding: string): Uint8Array {
  const table = new Map<string, number[]>();
  const decoder = new TextDecoder(encoding);
  for (let lead = 0xfe; lead > 0x80 && !/^(?:windows|iso|koi|ibm|mac)/.test(encoding); lead--) {
    for (let trail = 0x40; trail < 0xff; trail++)
      table.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
  }
  for (let byte = 0; byte < 0x100; byte++) table.set(decodeAs(encoding, Uint8Array.of(byte)), [byte]);
  return Uint8Array.from(Array.from(text).flatMap((character) => table.get(character) ?? []));
}

const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');
const utf32 = (text: string): Buffer =>
  Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0) ?? 0).buffer);

describe('Unicode', () => {
  const text = 'Café 🙂\n > 緑茶\n';
  const forms: Record<string, (text: string) => Buffer> = {
    'utf-16le': utf16,
    'utf-16be': (source) => utf16(source).swap16(),
    'utf-32le': utf32,
    'utf-32be': (source) => utf32(source).swap32(),
  };

  it.each(Object.entries(forms))('reads %s, and reports the guess if it has no mark', (name, encode) => {
    expect(decoded(encode(`\ufeff${text}`))).toEqual([text, '']);
    expect(decoded(encode(text))).toEqual([text, expect.stringContaining(`guessed: ${name}`)]);
  });

  it.each(['\n', '\r\n', '\r', '\r\r\n'])('reads UTF-8 with marks and the line end %j', (end) => {
    expect(decoded(Buffer.from(`\ufeff\ufeff${text.replaceAll('\n', end)}`))).toEqual([text, '']);
  });

  it('reports a UTF-16 file that stops inside a character', () => {
    expect(decoded(utf16('\ufeffab').subarray(0, 5))).toEqual([
      'a\ufffd',
      expect.stringContaining('not valid'),
    ]);
  });

  it('repairs a stray byte in UTF-8', () => {
    const bytes = Buffer.concat([Buffer.from('naïve café '), Uint8Array.of(0x80), Buffer.from('5')]);
    expect(decoded(bytes)).toEqual(['naïve café €5', expect.stringContaining('windows-1252 (1)')]);
  });
});

describe('legacy code pages', () => {
  it.each([
    ['windows-1252', 'Café'],
    ['windows-1252', 'It’s “fine” – €5 … £3, 20 °C, 5 m²'],
    ['windows-1252', 'Größe ändern, Übung'],
    ['windows-1252', 'São João, año, crème brûlée, Ærø, naïve'],
    ['windows-1252', 'Zoë, Åsa, Müller, José, François, Søren, Núñez'],
    ['windows-1250', 'Příliš žluťoučký kůň'],
    ['windows-1250', 'Zażółć gęślą jaźń'],
    ['iso-8859-2', 'Wąż śpi, książka leży'],
    ['windows-1254', 'Alışveriş listesi: yoğurt, şeker'],
    ['macintosh', 'Crème brûlée à la française'],
    ['windows-1251', 'План работы на неделю'],
    ['koi8-r', 'План работы на неделю'],
    ['ibm866', 'План работы на неделю'],
    ['windows-1253', 'Καλημέρα σε όλους τους φίλους'],
    ['windows-1255', 'רשימת קניות לשבוע הבא'],
    ['windows-1256', 'قائمة المهام لهذا الأسبوع'],
    ['shift_jis', '今週のやることリスト'],
    ['euc-jp', '今週のやることリスト'],
    ['gb18030', '这是我们的项目计划'],
    ['gb18030', '苹果香蕉葡萄'],
    ['euc-kr', '커피 녹차 빵'],
    ['gb18030', '栏杆'],
    ['big5', '這是我們的項目計劃'],
    ['euc-kr', '이번 주에 해야 할 일'],
  ])('guesses %s for %s, and says so', (encoding, text) => {
    expect(decoded(encoded(text, encoding))).toEqual([text, expect.stringContaining(`guessed: ${encoding}`)]);
  });

  it('follows a declaration, unless the bytes are plainly UTF-8', () => {
    const text = '<?xml version="1.0" encoding="ISO-8859-15"?><a>€ š</a>';
    expect(decoded(encoded(text, 'iso-8859-15'))).toEqual([text, '']);
    expect(decoded(Buffer.from(text))).toEqual([text, expect.stringContaining('guessed: utf-8')]);
  });

  it('passes over a declaration of UTF-8 that is wrong', () => {
    const text = '<?xml version="1.0" encoding="UTF-8"?><a>Café</a>';
    expect(decoded(encoded(text, 'windows-1252'))).toEqual([text, expect.stringContaining('guessed')]);
  });

  it('takes the encoding that it is given', () => {
    expect(decoded(Uint8Array.of(0xe9), 'windows-1251')).toEqual(['й', '']);
    expect(() => decoded(Uint8Array.of(0xe9), 'runes')).toThrow('“runes” is not known');
  });
});

it('refuses what is not text, or too large', () => {
  expect(() => decoded(Uint8Array.from({ length: 512 }, (_, index) => (index * 37) % 256))).toThrow(
    'neither text',
  );
  expect(() => decoded(new Uint8Array(128 * 1024 * 1024 + 1))).toThrow('limit of 128 MB');
});
