import { describe, expect, it } from 'vitest';
import { parseJson, writeJson } from './json.ts';
import { dataFromSyntaxTree } from './long-form.ts';
import { parseSyntaxTree } from './parse.ts';
import { toPlain } from './plain.ts';
import type { Problem } from './problem.ts';
import { expectProblem } from './testing/reading.ts';

describe('JSON', () => {
  it('keeps the order of keys and the spelling of numbers', () => {
    const text = '{\n  "b": 1.10,\n  "2": [\n    12345678901234567890,\n    {}\n  ],\n  "__proto__": []\n}\n';
    expect(writeJson(parseJson(`\ufeff${text}`))).toBe(text);
  });

  it('keeps a lone scalar', () => {
    expect(writeJson(parseJson(' "a" '))).toBe('"a"\n');
  });

  it('warns of a trailing comma and a repeated key', () => {
    const problems: Problem[] = [];
    const data = parseJson('{"a": [1,],\r\n "b": 2, "a": 3}', (problem) => problems.push(problem));
    expect(JSON.stringify(toPlain(data))).toBe('{"a":3,"b":2}');
    expect(problems).toMatchObject([
      { line: 1, column: 9 },
      { line: 2, column: 10 },
    ]);
  });

  it('finds a repeated key among many', () => {
    const text = `{${Array.from({ length: 30 }, (_, index) => `"k${index % 20}": ${index}`).join()}}`;
    expect(writeJson(parseJson(text))).toBe(`${JSON.stringify(JSON.parse(text), null, 2)}\n`);
  });

  it.each([
    ['', 1, 1, 'the text ends'],
    ['[1,\n 2', 2, 3, 'the text ends'],
    ['{a: 1}', 1, 2, 'a key in double quotes'],
    ['{"a" 1}', 1, 6, 'a colon'],
    ['[1 2]', 1, 4, 'a comma or `]`'],
    ['[,]', 1, 2, 'found `,`'],
    ['[01]', 1, 2, 'found `01`'],
    ['[NaN]', 1, 2, 'found `NaN`'],
    ['["a\n"]', 1, 2, 'not closed'],
    ['["a\\x"]', 1, 4, 'no such escape'],
    ['["a\t"]', 1, 4, 'control character'],
    ['{} {}', 1, 4, 'more after the end'],
  ])('places and explains %j', (text, line, column, cause) => {
    expect(expectProblem(text, parseJson)).toMatchObject({
      line,
      column,
      cause: expect.stringContaining(cause),
    });
  });

  it('warns when it leaves out the keyed properties of a list', () => {
    const messages: string[] = [];
    expect(
      writeJson(dataFromSyntaxTree(parseSyntaxTree(': 1\nunit: kg')), (message) => messages.push(message)),
    ).toBe('[\n  1\n]\n');
    expect(messages).toEqual([expect.stringContaining('“unit”')]);
  });
});
