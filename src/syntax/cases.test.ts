import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { writeJson } from './json.ts';
import { dataFromSyntaxTree } from './long-form.ts';
import { parseSyntaxTree } from './parse.ts';
import { expectProblem, reformat } from './testing/reading.ts';

// Not imported, because a bundler would turn the key `__proto__` into a prototype.
const cases: { name: string; text: string; json?: unknown; errorLine?: number }[] = JSON.parse(
  readFileSync(new URL('fixtures/cases.json', import.meta.url), 'utf8'),
);

const jsonOf = (text: string): string => writeJson(dataFromSyntaxTree(parseSyntaxTree(text)));

describe('the examples of the format', () => {
  it.each(cases.filter((example) => 'json' in example))('reads $name', ({ text, json }) => {
    expect(JSON.stringify(JSON.parse(jsonOf(text)))).toBe(JSON.stringify(json));
    expect(jsonOf(reformat(text))).toBe(jsonOf(text));
    expect(reformat(reformat(text))).toBe(reformat(text));
  });

  it.each(cases.filter((example) => 'errorLine' in example))('refuses $name', ({ text, errorLine }) => {
    const { line, mend } = expectProblem(text);
    expect(line).toBe(errorLine);
    expect(mend).toBeTruthy();
  });
});
