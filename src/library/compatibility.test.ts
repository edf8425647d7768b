/**
 * What programs written against release 0.1.0 rely on. Every expected value is what that release gave, so a failure
 * here means that such a program would break: change the code, not the test.
 */
import { describe, expect, it } from 'vitest';
import * as library from './library.ts';

const { parse, read, resolver, stringify, write } = library;
const TRIP = { _value: 'Trip', _links: [{ _target: { _value: 'Zürich' } }] };
const CP1251_YES = Uint8Array.of(0xc4, 0xe0);

function catchError(call: () => unknown): Error {
  try {
    call();
  } catch (error) {
    expect(error).toBeInstanceOf(Error);
    return error as Error;
  }
  return expect.unreachable('Nothing was thrown');
}

const writeText = (value: unknown, format: library.Format) =>
  Buffer.from(write(value, format).bytes).toString();

it('exports these functions and no others', () => {
  expect(Object.keys(library).sort()).toEqual(['parse', 'read', 'resolver', 'stringify', 'write']);
});

describe('parse and stringify', () => {
  it('turn a world into its long form and back', () => {
    expect(parse('Trip\n > Zürich\n')).toStrictEqual(TRIP);
    expect(stringify(TRIP)).toBe('Trip\n -\n  > Zürich\n');
  });

  it.each([
    ['a\nb\n', [{ _value: 'a' }, { _value: 'b' }]],
    [
      'a\n _id: a\n = size\n  weight: 2\n  > @a\n',
      { _value: 'a', _id: 'a', _links: [{ _label: 'size', _meta: true, weight: 2, _target: 'a' }] },
    ],
    ['n: 1.5\nyes: true\ncode: 007\n', { n: 1.5, yes: true, code: '007' }],
    [': 1\n:\n a: null\n', [1, { a: null }]],
  ])('agree on %j', (text, value) => {
    expect(parse(text)).toStrictEqual(value);
    expect(stringify(value)).toBe(text);
  });

  it('read an empty text as an empty record, and put the properties of a list on the array', () => {
    expect(parse('')).toStrictEqual({});
    expect(Object.entries(parse(': 1\nunit: km\n')!)).toEqual([
      ['0', 1],
      ['unit', 'km'],
    ]);
  });
});

describe('write', () => {
  it.each([
    ['qtd', 'Trip\n -\n  > Zürich\n'],
    ['json', `${JSON.stringify(TRIP, null, 2)}\n`],
    ['cson', "_value: 'Trip'\n_links: [\n  {\n    _target:\n      _value: 'Zürich'\n  }\n]\n"],
    ['md', '# Trip\n\n## Zürich\n'],
    ['mmd', 'mindmap\n  Trip\n    Zürich\n'],
    ['txt', 'Trip\n\tZürich\n'],
    ['mm', expect.stringMatching(/^<map version="0.9.0">\n<node TEXT="Trip".*<node TEXT="Z&#xfc;rich"/s)],
    ['opml', expect.stringMatching(/^<\?xml .*<opml version="2.0">.*<outline text="Zürich"\/>/s)],
    ['canvas', expect.stringMatching(/^\{\n\t"nodes":.*"text":"Zürich".*"edges":/s)],
    ['svg', expect.stringMatching(/^<svg.*Zürich/s)],
    ['xmind', expect.stringMatching(/^PK.*content\.json/s)],
  ] as const)('writes %s', (format, content) => {
    expect(write(TRIP, format)).toStrictEqual({ bytes: expect.any(Uint8Array), warnings: [] });
    expect(writeText(TRIP, format)).toEqual(content);
  });

  it('warns of what the format cannot hold, with a message alone', () => {
    expect(write({ ...TRIP, color: 'red' }, 'txt').warnings).toStrictEqual([
      { message: 'Not carried over: “color” properties (1)' },
    ]);
  });

  it('takes plain data', () => {
    expect(writeText({ a: [1] }, 'qtd')).toBe('a:\n : 1\n');
  });
});

describe('read', () => {
  it.each(['qtd', 'json', 'cson', 'mm', 'xmind', 'opml', 'md', 'canvas', 'mmd', 'txt'] as const)(
    'reads %s, told by format or by fileName',
    (format) => {
      const { bytes } = write(TRIP, format);
      expect(read(bytes, { format }).value).toMatchObject(TRIP);
      expect(read(bytes, { fileName: `trip.${format}` }).value).toMatchObject(TRIP);
    },
  );

  it('tells the format from the content, unless format is given', () => {
    expect(read('{"a":1}')).toStrictEqual({ value: { a: 1 }, warnings: [] });
    expect(read('{"a":1}', { format: 'txt' }).value).toStrictEqual({ _value: '{"a":1}', layout: 'sides' });
  });

  it('takes a missing title from fileName', () => {
    expect(read('- a\n- b\n', { fileName: 'notes/list.md' }).value).toStrictEqual({
      _value: 'list',
      layout: 'sides',
      _links: [{ _target: { _value: 'a' } }, { _target: { _value: 'b' } }],
    });
  });

  it('decodes bytes in the given encoding, and otherwise warns that it guessed', () => {
    expect(read(CP1251_YES, { encoding: 'windows-1251' })).toStrictEqual({
      value: { _value: 'Да' },
      warnings: [],
    });
    expect(read(Buffer.from('Zürich', 'latin1'))).toStrictEqual({
      value: { _value: 'Zürich' },
      warnings: [{ message: 'The file is not valid UTF-8, so its encoding was guessed: windows-1252' }],
    });
  });

  it('does not decode a string again, whatever encoding it declares or is given', () => {
    expect(read('Да', { encoding: 'windows-1251' }).value).toEqual(read('Да').value);
    const xml = '<?xml version="1.0" encoding="ISO-8859-1"?><map><node TEXT="Zürich"/></map>';
    expect(read(xml)).toMatchObject({ value: { _value: 'Zürich' }, warnings: [] });
  });

  it('gives the line and column of a warning that has a place', () => {
    expect(read('{"a":1,}').warnings).toStrictEqual([
      { message: 'JSON allows no comma before `}`: remove it', line: 1, column: 7 },
    ]);
  });
});

describe('resolver', () => {
  it('applies meta links and defaults, and returns plain values', () => {
    const resolve = resolver(parse('Trip\n _id: trip\n position:\n  x: 1.50\n = radius\n  > 40\n'));
    const properties = ['radius', 'shape', 'position', 'position.x', 'value', 'cost', 'color'];
    expect(properties.map((name) => resolve('trip', name))).toStrictEqual([
      40,
      'bubble',
      { x: 1.5 },
      1.5,
      'Trip',
      undefined,
      undefined,
    ]);
  });

  it('finds links too, and does not see later changes', () => {
    const link = { _id: 'train', km: 5, _target: { _value: 'Zürich' } };
    const resolve = resolver({ _value: 'Trip', _links: [link] });
    link.km = 6;
    expect(resolve('train', 'km')).toBe(5);
  });
});

describe('errors', () => {
  it.each([
    [
      () => parse('Trip\n - apple\n'),
      'Line 2, column 2: This link has no target: write `> apple`, or indent a `> text` line under it',
      { line: 2, column: 2 },
    ],
    [
      () => read('{\n "a": oops}', { format: 'json' }),
      'Line 2, column 7: Expected a value but found `oops`: put text in double quotes',
      { line: 2, column: 7 },
    ],
  ])('a ReadError has a place (%#)', (call, message, problem) => {
    expect(catchError(call)).toMatchObject({ name: 'ReadError', message, problem });
  });

  const NO_PDF = '“pdf” is no format: use one of qtd, json, cson, mm, xmind, opml, md, canvas, mmd, txt, svg';

  it.each([
    [
      'FormatError',
      'Thinker writes svg but does not read it',
      () => read(write(TRIP, 'svg').bytes, { format: 'svg' }),
    ],
    [
      'FormatError',
      'An XMind file is a zip archive, and this is not one',
      () => read('x', { format: 'xmind' }),
    ],
    ['FormatError', 'The encoding “klingon” is not known', () => read(CP1251_YES, { encoding: 'klingon' })],
    [
      'TypeError',
      'parse takes a string: for the bytes of a file, use read',
      () => parse(Buffer.from('Trip') as never),
    ],
    ['TypeError', 'read takes a string or a Uint8Array', () => read(7 as never)],
    ['TypeError', NO_PDF, () => read('', { format: 'pdf' as never })],
    ['TypeError', NO_PDF, () => write(TRIP, 'pdf' as never)],
    ['TypeError', 'Data cannot hold undefined, found at ["a"][0]', () => stringify({ a: [undefined] })],
    ['TypeError', 'Data cannot hold an instance of Date, found at ["a"]', () => stringify({ a: new Date() })],
    ['TypeError', 'Data cannot hold NaN, found at ["a"]', () => write({ a: NaN }, 'json')],
    ['TypeError', 'Data cannot hold undefined', () => resolver(undefined)],
    ['Error', 'Nothing has the _id “nobody”', () => resolver(TRIP)('nobody', 'radius')],
  ])('%s: %s', (name, message, call) => {
    // A message may go on, as the list of formats will.
    expect(catchError(call)).toMatchObject({ name, message: expect.stringContaining(message) });
  });
});
