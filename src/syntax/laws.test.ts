import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sameData } from './data.ts';
import { parseJson, writeJson } from './json.ts';
import { dataFromSyntaxTree, syntaxTreeFromData } from './long-form.ts';
import { parseSyntaxTree } from './parse.ts';
import { fromPlain, parse, stringify, toPlain } from './plain.ts';
import { ReadError } from './problem.ts';
import { reformat } from './testing/reading.ts';
import { writeSyntaxTree } from './write.ts';

const PIECES = [
  ...Array.from(':-=>@#|"\\ \t\n\r\0\u00a0\u3000\u2028\ufeff\u0085aé🌱10.e'),
  ...['\ud800', ': ', '""', '[]', '{}', 'true', 'null', '\n ', '\n  ', '\n > ', '\n -\n  > '],
  ...['_value', '_label', '_meta', '_target', '_links', '__proto__', 'length'],
];
const piece = fc.constantFrom(...PIECES);
const nasty = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
const scalar = fc.oneof(
  { arbitrary: nasty, weight: 6 },
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constantFrom(true, false, null, [], {}),
);
const recordOf = (key: fc.Arbitrary<string>, value: fc.Arbitrary<unknown>) =>
  fc.array(fc.tuple(key, value), { maxLength: 3 }).map((pairs) => Object.fromEntries(pairs));

const { block, node } = fc.letrec<Record<'block' | 'value' | 'props' | 'node' | 'link' | 'links', unknown>>(
  (tie) => ({
    value: fc.oneof({ maxDepth: 3 }, scalar, tie('block')),
    block: fc.oneof(fc.array(tie('value'), { maxLength: 3 }), recordOf(nasty, tie('value'))),
    props: recordOf(
      nasty.filter((key) => !key.startsWith('_')),
      tie('value'),
    ),
    links: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('link'), { maxLength: 3 })),
    node: fc
      .tuple(tie('props'), fc.record({ _value: scalar, _links: tie('links') }, { requiredKeys: ['_value'] }))
      .map(merged),
    link: fc
      .tuple(
        fc.oneof(fc.constant({}), tie('props')),
        fc.record(
          {
            _label: scalar,
            _meta: fc.boolean(),
            _links: tie('links'),
            _target: fc.oneof(nasty, tie('node')),
          },
          { requiredKeys: ['_target'] },
        ),
      )
      .map(merged),
  }),
);

function merged([first, second]: unknown[]): unknown {
  return { ...(first as object), ...(second as object) };
}

const world = fc.oneof(node, fc.array(node, { minLength: 1, maxLength: 3 }));
const RUNS = { seed: 2013, numRuns: 1500 };

describe('the laws of writing', () => {
  it('gives back every record and list, and writes it the same again', () => {
    fc.assert(
      fc.property(block, (value) => {
        const text = stringify(value);
        expect(parse(text)).toEqual(value);
        expect(reformat(text)).toBe(text);
      }),
      RUNS,
    );
  });

  it('gives back every world, in any formatting', () => {
    const formatting = fc.record({ indent: fc.constantFrom(' ', '\t', '    '), compact: fc.boolean() });
    fc.assert(
      fc.property(world, formatting, (value, chosen) => {
        const text = writeSyntaxTree(syntaxTreeFromData(fromPlain(value), chosen));
        expect(parseSyntaxTree(text).kind).toBe('world');
        expect(parse(text)).toEqual(value);
        expect(reformat(text)).toBe(text);
      }),
      RUNS,
    );
  });

  it('agrees with the JSON of JavaScript', () => {
    fc.assert(
      fc.property(fc.oneof(block, scalar), (value) => {
        const text = JSON.stringify(value, null, 2);
        expect(writeJson(parseJson(text))).toBe(`${text}\n`);
        expect(toPlain(parseJson(text))).toEqual(JSON.parse(text));
      }),
      RUNS,
    );
  });
});

describe('damaged text', () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.oneof(piece, fc.constant(''))), {
    minLength: 1,
    maxLength: 3,
  });

  /** What is read, or undefined after a ReadError that points into the text. Any other error fails the test. */
  function readDamaged<Result>(
    whole: string,
    cuts: [number, number, string][],
    read: (text: string) => Result,
  ) {
    let text = whole;
    for (const [place, length, insert] of cuts) {
      const at = place % (text.length + 1);
      text = text.slice(0, at) + insert + text.slice(at + length);
    }
    try {
      return read(text);
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      const { line, column } = error.problem;
      expect(column).toBeLessThanOrEqual(text.split(/\r\n?|\n/)[line - 1].length + 1);
      return undefined;
    }
  }

  it('is refused with a place, or read as QTD that can be written without loss', () => {
    fc.assert(
      fc.property(fc.oneof(world, block), damage, (value, cuts) => {
        const parsed = readDamaged(stringify(value), cuts, parseSyntaxTree);
        if (!parsed) return;
        const text = writeSyntaxTree(parsed);
        expect(sameData(dataFromSyntaxTree(parseSyntaxTree(text)), dataFromSyntaxTree(parsed), true)).toBe(
          true,
        );
        expect(reformat(text)).toBe(text);
      }),
      { ...RUNS, numRuns: 4000 },
    );
  });

  it('is refused with a place, or read as JavaScript reads that JSON', () => {
    fc.assert(
      fc.property(block, damage, (value, cuts) => {
        readDamaged(JSON.stringify(value, null, 1), cuts, (text) => {
          let isStrict = !text.startsWith('\ufeff');
          const data = parseJson(text, () => (isStrict = false));
          if (isStrict) expect(toPlain(data)).toEqual(JSON.parse(text));
        });
      }),
      RUNS,
    );
  });
});
