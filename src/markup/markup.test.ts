import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { markupToWords, parseAnyRuns, parseMarkup, parseRuns } from './parse.ts';
import { EMPHASES, isFormatted, type Run } from './runs.ts';
import { escapeLiteral, writeMarkup, writeRuns } from './write.ts';

describe('parsing', () => {
  test.each<[string, Run[]]>([
    ['a **b *c***', [{ text: 'a ' }, { text: 'b ', bold: true }, { text: 'c', bold: true, italic: true }]],
    [
      '~~a~~==b==',
      [
        { text: 'a', strike: true },
        { text: 'b', highlight: true },
      ],
    ],
    ['[`a*b*`](https://a.example)', [{ text: 'a*b*', code: true, link: 'https://a.example' }]],
    ['$a_1 * b_2 * \\$$', [{ text: 'a_1 * b_2 * \\$', maths: 'inline' }]],
    ['$$ x $$', [{ text: 'x', maths: 'display' }]],
    ['**粗体。**后', [{ text: '粗体。', bold: true }, { text: '后' }]],
  ])('reads %s', (source, runs) => expect(parseRuns(source)).toEqual(runs));

  test.each(['$5 or $6', '$5-$6', '$ a$', '<b>a</b>', 'a == b == c', '1. Plan', '# 1', ' a \n\n\n  b'])(
    'leaves %j as it is',
    (text) => {
      expect(markupToWords(text)).toBe(text);
      expect(isFormatted(parseMarkup(text))).toBe(false);
    },
  );

  test('reads the blocks of a text of several lines, and writes them back', () => {
    const text = '## Head\n1. one\n   more\n   - two\n\n```js\n# *x*\n```\n$$a\n- b$$';
    expect(parseMarkup(text)).toEqual([
      { kind: 'heading', level: 2, runs: [{ text: 'Head' }] },
      { kind: 'item', depth: 0, number: 1, runs: [{ text: 'one\nmore' }] },
      { kind: 'item', depth: 1, runs: [{ text: 'two' }] },
      { kind: 'paragraph', runs: [] },
      { kind: 'code', language: 'js', runs: [{ text: '# *x*', code: true }] },
      { kind: 'paragraph', runs: [{ text: 'a\n- b', maths: 'display' }] },
    ]);
    expect(writeMarkup(parseMarkup(text))).toBe(text);
  });
});

describe('writing', () => {
  const unit = fc.constantFrom(...Array.from('ab1 \n*_~=$`[]()<>&#;\\!-+.中。😀'), '&amp;', '1. ', '# ');
  const options = { numRuns: 1000, seed: 1 };

  test('an escaped text reads as it was', () => {
    const readsBack = (text: string) => {
      expect(markupToWords(escapeLiteral(text))).toBe(text);
      expect(isFormatted(parseMarkup(escapeLiteral(text)))).toBe(false);
    };
    fc.assert(fc.property(fc.string({ unit }), readsBack), options);
  });

  test('every visible character keeps its style', () => {
    const flag = fc.boolean();
    const emphases = { bold: flag, italic: flag, strike: flag, highlight: flag };
    const run = fc.oneof(
      fc.record({ text: fc.string({ unit, maxLength: 3 }), ...emphases }, { requiredKeys: ['text'] }),
      fc.record({
        text: fc.string({ unit, maxLength: 3 }),
        code: flag,
        link: fc.constantFrom(undefined, 'a (b)'),
      }),
      fc.record({ text: fc.constant('x_1'), maths: fc.constant('inline' as const), bold: flag }),
    );
    const characters = (runs: readonly Run[]) =>
      runs.flatMap((each) => {
        const style = [...EMPHASES, 'code', 'maths', 'link'].filter((key) => each[key as keyof Run]);
        return Array.from(each.text, (character) =>
          /\s/.test(character) ? character : [character, ...style],
        );
      });
    const readsBack = (runs: Run[]) => {
      const blocks = parseMarkup(writeRuns(runs));
      const read = blocks.flatMap((block, index) => [{ text: index > 0 ? '\n' : '' }, ...block.runs]);
      expect(characters(read), writeRuns(runs)).toEqual(characters(runs));
    };
    fc.assert(fc.property(fc.array(run, { maxLength: 5 }), readsBack), options);
  });

  test('keeps spaces outside the marks, and escapes no more than it must', () => {
    expect(writeRuns([{ text: 'a_b' }, { text: ' c ', bold: true }, { text: '1. d' }])).toBe(
      'a_b **c** 1. d',
    );
  });
});

test('the shortcut for bold words reads as the full parser does', () => {
  const unit = fc.constantFrom('**', '**', '**', 'a', 'b c', '1', ' ', '.', '\n', '中', '*', '_');
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      expect(parseRuns(text)).toEqual(parseAnyRuns(text));
    }),
    { seed: 1, numRuns: 20_000 },
  );
});
