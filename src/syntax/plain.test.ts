import { describe, expect, it } from 'vitest';
import { sameData } from './data.ts';
import { dataFromSyntaxTree } from './long-form.ts';
import { parseSyntaxTree } from './parse.ts';
import { fromPlain, parse, stringify } from './plain.ts';

describe('plain values', () => {
  const loop: unknown[] = [];
  loop.push({ back: loop });

  it.each<[unknown, string]>([
    [{ a: [1, undefined] }, 'undefined, found at ["a"][1]'],
    [{ a: NaN }, 'NaN'],
    [[1n], 'a bigint'],
    [{ a: () => 1 }, 'a function'],
    [{ a: new Date(0) }, 'an instance of Date'],
    [loop, 'a value that contains itself, found at [0]["back"]'],
    [Object.assign([], { a: 1 }), 'a list with properties but no items'],
  ])('names what data cannot hold (%#)', (value, message) => {
    expect(() => fromPlain(value)).toThrow(TypeError);
    expect(() => fromPlain(value)).toThrow(message);
  });

  it('takes a shared value, and the properties of an array', () => {
    const shared = Object.assign([1], { unit: 'kg' });
    expect(stringify([shared, shared])).toBe(':\n : 1\n unit: kg\n'.repeat(2));
  });

  it('writes back a number that is too large for JavaScript', () => {
    expect(parse(stringify(parse(': 1e400\n: -1e400')))).toEqual([Infinity, -Infinity]);
  });

  it('treats `__proto__` as an ordinary key', () => {
    const value = parse('__proto__:\n x: 1');
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(Object.keys(value as object)).toEqual(['__proto__']);
  });

  it.each([
    ['a: 1.10', '# c\na: 1.10', true],
    ['a: 1.10', 'a: 1.1', false],
    ['a: 1.10', 'a: 1.100', false],
    ['a: 1\nb: 2', 'b: 2\na: 1', false],
    ['a: []', 'a: {}', false],
    ['a: null', 'a: {}', false],
  ])('compares %j with %j', (a, b, isSame) => {
    expect(sameData(dataFromSyntaxTree(parseSyntaxTree(a)), dataFromSyntaxTree(parseSyntaxTree(b)))).toBe(
      isSame,
    );
  });
});
