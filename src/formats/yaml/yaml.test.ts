import { expect, it } from 'vitest';
import { imported, lines } from '../testing/files.ts';

const read = (text: string) => imported(text, 'a.yaml');

it('keeps every digit, and dates and codes as they were typed', () => {
  const kept = ['big: 12345678901234567890123', 'price: 1.10', 'day: 2026-01-02', 'code: 007', 'answer: no'];
  expect(read(lines(...kept, 'hex: 0xff', 'half: +.5', 'none: ~'))).toEqual({
    qtd: lines(...kept, 'hex: 255', 'half: 0.5', 'none: null'),
    warnings: ['Changed: numbers with leading zeros, .inf and .nan, kept as texts (1)'],
  });
});

it('merges, with a record’s own keys and then the earlier merge winning', () => {
  const { qtd } = read('a: &a {x: 1, y: 1}\nb: &b {x: 2, z: 2}\nc:\n  y: 3\n  <<: [*a, *b]\n');
  expect(qtd).toContain(lines('c:', ' y: 3', ' x: 1', ' z: 2'));
});

it('makes texts of keys, and reports what data cannot hold', () => {
  expect(read('1.0: a\ntrue: !Ref b # why\n? [c, d]\n: e\n')).toEqual({
    qtd: lines('1.0: a', 'true: b', '[c, d]: e'),
    warnings: [
      'Not carried over: comments (1)',
      'Not carried over: YAML tags, whose values are kept (1)',
      'Changed: keys that are lists or mappings, made texts (1)',
    ],
  });
});

it('makes a list of several documents', () => {
  expect(read('a: 1\n---\nb\n---\n')).toEqual({
    qtd: lines(':', ' a: 1', ': b'),
    warnings: ['Changed: YAML documents, made the items of one list (2)'],
  });
});

const BOMB = Array.from(
  { length: 12 },
  (_, n) =>
    `a${n}: &a${n} [${Array(9)
      .fill(n ? `*a${n - 1}` : 'x')
      .join()}]`,
).join('\n');

it.each([
  ['a: 1\nb: "x\n', 'Line 3, column 1'],
  ['a: 1\n"a": 2\n', 'Line 2, column 1: The key “a” is given twice'],
  ['a:\n  b: *x\n', 'Line 2, column 6: The alias *x has no anchor'],
  ['a: &x [*x]\n', 'inside its own anchor'],
  ['<<: 1\n', 'can be merged'],
  [BOMB, 'repeat too much'],
  ['['.repeat(20_000), 'too deeply'],
])('refuses broken YAML %#', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});
