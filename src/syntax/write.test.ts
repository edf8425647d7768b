import { describe, expect, it } from 'vitest';
import { DEFAULT_FORMATTING } from './syntax-tree.ts';
import { stringify } from './plain.ts';
import { parseScalar, writeScalar } from './scalars.ts';
import { reformat } from './testing/reading.ts';
import { writeSyntaxTree } from './write.ts';

describe('writing', () => {
  it.each([
    ['spellings of numbers', 'a: 1.10\nb: 12345678901234567890\nc: -0\nd: 1E5\n'],
    ['the order of keys', 'b: 1\n2: 1\n__proto__: 1\n1: 1\n'],
    ['keyed properties of a list', ': 1\nunit: kg\n: 2\n'],
    ['comments', '# a\nr\n # b\n p:\n  # c\n  : 1\n # d\n -\n  # e\n  > x\n -\n  # f\n  > @x\n# g\n'],
    ['comments above an empty list', '# a\n[]\n'],
    ['compact links beside others', 'r\n\t> a\n\t- l\n\t\t-\n\t\t\t> b\n\t\t> c\n\t> @a\n'],
    ['empty links and a false meta', 'r\n _links: []\n'],
    ['a list of one node', ':\n _value: a\n'],
    ['an empty label', 'r\n - ""\n  _meta: false\n  >\n'],
    ['unknown reserved keys', 'r\n _future: 1\n'],
  ])('keeps %s', (_, text) => {
    expect(reformat(text)).toBe(text);
  });

  it.each([
    ['r\r\n\r\n >a  \r\n x:"1 a"', 'r\n x: 1 a\n > a\n'],
    ['Project: Apollo\n > a', '> Project: Apollo\n > a\n'],
    ['# a\n_value: r\n# b\n_links:\n :\n  # c\n  _target: r', '# a\nr\n # b\n -\n  # c\n  > @r\n'],
    ['a:\n | x\n # why\n | y', '# why\na:\n | x\n | y\n'],
    ['', '\n'],
  ])('tidies %j', (text, tidied) => {
    expect(reformat(text)).toBe(tidied);
  });

  it.each<[unknown, string]>([
    [{ a: 'one\n\n two\n' }, 'a:\n | one\n |\n |  two\n |\n'],
    [{ a: 'one \ntwo' }, 'a: "one \\ntwo"\n'],
    [{ a: 'one\r\ntwo' }, 'a: "one\\r\\ntwo"\n'],
    [{ '-1': 'a: b', 'a:b': '#e33', '# c': '', '': '007' }, '-1: a: b\na:b: #e33\n"# c":\n"": 007\n'],
    [{ _value: '@a: b' }, '> "@a: b"\n'],
    [{ _value: '42', _links: [{ _target: { _value: 'a\nb' } }] }, '"42"\n -\n  > "a\\nb"\n'],
    ['lone', 'lone\n'],
  ])('writes %j', (value, text) => {
    expect(stringify(value)).toBe(text);
  });

  it('leaves out `_links: []` and `_meta: false` once they are untrue', () => {
    const link = {
      label: undefined,
      meta: true,
      props: [{ key: '_meta', value: false }],
      links: [],
      target: 'a',
    };
    const node = { value: 'r', props: [{ key: '_links', value: parseScalar('[]') }], links: [link] };
    expect(writeSyntaxTree({ kind: 'world', nodes: [node], formatting: DEFAULT_FORMATTING })).toBe(
      'r\n =\n  > @a\n',
    );
  });

  it.each([
    ['no', 'no'],
    ['"Hi" she said', '"Hi" she said'],
    ['true', '"true"'],
    ['1.10', '"1.10"'],
    [' a', '" a"'],
    ['"a"', '"\\"a\\""'],
    ['\ud800', '"\\ud800"'],
  ])('quotes the text %j only if it must', (text, spelling) => {
    expect(writeScalar(text)).toBe(spelling);
    expect(parseScalar(` ${spelling} `)).toBe(text);
  });
});
