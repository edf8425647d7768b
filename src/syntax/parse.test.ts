import { describe, expect, it } from 'vitest';
import type { WorldSyntaxTree } from './syntax-tree.ts';
import { applyPatches } from './line-patch.ts';
import { parseSyntaxTree, parseInSteps } from './parse.ts';
import { parse } from './plain.ts';
import { expectProblem } from './testing/reading.ts';

const child = (value: unknown) => ({ _target: { _value: value } });

describe('reading', () => {
  it.each<[string, string, unknown]>([
    ['CR alone', 'a: 1\rb: 2\r', { a: 1, b: 2 }],
    ['a byte order mark', '\ufeffa: 1', { a: 1 }],
    ['white space at the end', 'a: x \t\u00a0\n \t\nb:  y', { a: 'x', b: 'y' }],
    ['ideographic spaces', 'a:\n\u3000b: 1\n c: 2', { a: { b: 1, c: 2 } }],
    ['uneven steps', 'a:\n   b:\n   \tc: 1\nd:\n e: 2', { a: { b: { c: 1 } }, d: { e: 2 } }],
    ['comments at any indentation', 'a:\n\t\t# x\n b: 1\n# y\n c: 2', { a: { b: 1, c: 2 } }],
    ['a colon in a quoted key', 'a:\n "x:y":0', { a: { 'x:y': 0 } }],
    ['items at the top', ':1\n: a: b\n:', [1, 'a: b', '']],
    ['text that starts with a bar', 'a:\n |b: 1', { a: { '|b': 1 } }],
    [
      'a marker with no gap',
      'r\n -x: 1\n =y: 2\n >z',
      { _value: 'r', '-x': 1, '=y': 2, _links: [child('z')] },
    ],
    ['a top line with no gap after its colon', 'http://a', { _value: 'http://a' }],
    ['a top property with a block', 'a: 1\n b: 2', { _value: 'a: 1', b: 2 }],
    [
      'a marker after properties',
      'Ideas:\n x:\n  y: 1\n > a',
      { _value: 'Ideas:', x: { y: 1 }, _links: [child('a')] },
    ],
    ['properties after links', 'r\n > a\n x: 1', { _value: 'r', x: 1, _links: [child('a')] }],
    ['a quoted name', 'r\n > @"a "\n > @42', { _value: 'r', _links: [{ _target: 'a ' }, { _target: '42' }] }],
    ['a title with an at sign', '@home', { _value: '@home' }],
    ['a marked empty list', '> []', { _value: [] }],
    ['`_links` by key', 'r\n _links:\n  :\n   _target: r', { _value: 'r', _links: [{ _target: 'r' }] }],
    [
      '`_target` by key',
      'r\n -\n  _label: l\n  _target:\n   _value: a',
      { _value: 'r', _links: [{ _label: 'l', ...child('a') }] },
    ],
  ])('understands %s', (_, text, value) => {
    expect(parse(text)).toEqual(value);
  });

  it('sets the keyed properties of a list on the array, but for `length` and indexes', () => {
    expect(Object.entries(parse('push: x\n: 1\nlength: 9\n5: y\n: 2') as object)).toEqual([
      ['0', 1],
      ['1', 2],
      ['push', 'x'],
    ]);
  });

  it.each([
    ['world', '_value: a\n_links: []'],
    ['world', ':\n _value: a\n:\n _value: b'],
    ['world', 'a\n -\n  _meta: false\n  > b'],
    ['data', '_value: a\n_links:\n self:\n  href: /a'],
    ['data', 'a\n _links: 5'],
    ['data', '_value:\n a: 1'],
    ['data', 'a\n -\n  _target: 5'],
    ['data', 'a\n -\n  _meta: yes\n  > b'],
    ['data', ':\n _value: a\n: 1'],
    ['data', ':\n _value: a\nkey: 1'],
  ])('finds a %s in %j', (kind, text) => {
    expect(parseSyntaxTree(text).kind).toBe(kind);
  });

  it('gives lines in the long form and in mixed text too', () => {
    const linesIn = (text: string): unknown[] => {
      const [{ line, links }] = (parseSyntaxTree(text) as WorldSyntaxTree).nodes;
      return [line, links[0].line];
    };
    expect(linesIn('x: 1\n_value: r\n_links:\n :\n  _target: a')).toEqual([2, 4]);
    expect(linesIn('\nr\n -\n  _target: a')).toEqual([2, 3]);
  });

  it.each([
    ['a', ' ', false],
    ['a\n\t> b', '\t', true],
    ['a\n\u00a0\u00a0> b\n  > c\n  -\n    > d', '  ', true],
    ['a\n   > b\n   -\n     > c\n   -\n     > d', '  ', false],
    ['a\n > b\n - label\n  -\n   > c\n  > d', ' ', true],
  ])('detects the formatting of %j', (text, indent, compact) => {
    expect(parseSyntaxTree(text).formatting).toEqual({ indent, compact });
  });

  it('reports rising progress', () => {
    const steps = [...parseInSteps(`r\n${' > a\n'.repeat(20_000)}`)];
    expect(steps.length).toBeGreaterThan(2);
    expect(steps).toEqual(steps.toSorted((a, b) => a - b));
    expect(steps.at(-1)).toBeLessThanOrEqual(1);
  });
});

describe('errors', () => {
  it.each([
    ['a:\n b: 1\n\tc: 2', 3, 2, 'a tab here, spaces on line 2'],
    ['a:\n\tb: 1\n c: 2', 3, 2, 'spaces here, a tab on line 2'],
    ['a:\n    b: 1\n  c: 2', 3, 3, 'more than line 1 but less than line 2'],
    ['a: 1\nb: 2\n"a": 3', 3, 1, 'on lines 1 and 3'],
    ['a:\n | x\n b: 1', 3, 2, 'holds nothing else'],
    ['a:\n b: 1\n | x', 3, 2, 'beside properties'],
    ['r\n | x', 2, 2, 'A node cannot hold'],
    ['r\n -\n  : 1', 3, 3, 'A link cannot hold'],
    ['r\n p:\n  > a', 3, 3, 'not in plain data'],
    ['r\n = radius', 2, 2, 'no target'],
    ['> @a', 1, 1, 'A reference needs a node'],
    ['r\na: 1', 2, 1, 'side by side'],
    ['r\n _value: x', 2, 2, '`_value` is given both'],
    ['r\n - l\n  _label: x\n  > a', 3, 3, '`_label` is given both'],
    ['r\n =\n  _meta: true\n  > a', 3, 3, '`_meta` is given both'],
    ['r\n -\n  _target: x\n  > a', 4, 3, '`_target` is given both'],
    ['r\n -\n  > a\n  _target: x', 4, 3, '`_target` is given both'],
    ['r\n _links: []\n > a', 3, 2, '`_links` is given both'],
    ['r\n > a\n _links: []', 3, 2, '`_links` is given both'],
  ])('places and explains %j', (text, line, column, cause) => {
    expect(expectProblem(text)).toMatchObject({
      line,
      column,
      cause: expect.stringContaining(cause),
      mend: expect.any(String),
    });
  });

  it.each([
    ['r\n - apple', 'r\n > apple'],
    ['r\n child', 'r\n > child'],
    ['Ideas:\n one', 'Ideas:\n > one'],
    ['r\n : 1', 'r\n > 1'],
    ['- apple', '> apple'],
    ['> @a', '> "@a"'],
    ['r\n p:\n  - a', 'r\n p:\n  : a'],
    ['a:\n : 1\n two', 'a:\n : 1\n : two'],
    ['a:\n | x\n y', 'a:\n | x\n | y'],
    ['a:\n b: 1\n\tc: 2', 'a:\n b: 1\n c: 2'],
    ['a:\n    b: 1\n   c: 2', 'a:\n    b: 1\n    c: 2'],
    ['a:\n b: 1\n  c: 2', 'a:\n b: 1\n c: 2'],
    [' a: 1\nb: 2', ' a: 1\n b: 2'],
  ])('offers a quick fix for %j', (text, fixed) => {
    expect(applyPatches(text, [expectProblem(text).quickMend!])).toBe(fixed);
    expect(() => parseSyntaxTree(fixed)).not.toThrow();
  });

  it('offers no quick fix where two are as likely, or where it would not fit the text', () => {
    expect(expectProblem('a:\n    b: 1\n  c: 2').quickMend).toBeUndefined();
    expect(expectProblem('r\r - apple').quickMend).toBeUndefined();
    expect(expectProblem('r\n - apple').mend).toContain('write `> apple`');
  });
});

it('has no text block at the top level, where `|` starts a key or a node', () => {
  expect(parse('| a: b')).toEqual({ '| a': 'b' });
  expect(parse('| a')).toEqual({ _value: '| a' });
});
