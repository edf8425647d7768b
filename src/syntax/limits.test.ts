import { describe, expect, it } from 'vitest';
import { MAX_DATA_DEPTH, MAX_NODE_DEPTH, MAX_NODES, MAX_TEXT_BYTES, utf8Length } from './limits.ts';
import { parseJson, writeJson } from './json.ts';
import { dataFromSyntaxTree, syntaxTreeFromData } from './long-form.ts';
import { parseSyntaxTree } from './parse.ts';
import { parse, stringify } from './plain.ts';
import { sameData } from './data.ts';
import { chainText, expectProblem, reformat } from './testing/reading.ts';
import { writeSyntaxTree } from './write.ts';

describe('limits', () => {
  it('takes the deepest world through every form', () => {
    const text = `${chainText(MAX_NODE_DEPTH)}${' '.repeat(MAX_NODE_DEPTH)}> @a\n`;
    const parsed = parseSyntaxTree(text);
    const data = dataFromSyntaxTree(parsed);
    const longForm = writeSyntaxTree({ kind: 'data', data, formatting: parsed.formatting });
    expect(writeSyntaxTree(parsed) === text).toBe(true);
    expect(sameData(parseJson(writeJson(data)), data)).toBe(true);
    expect(stringify(parse(text)) === reformat(longForm)).toBe(true);
  });

  it('refuses one node deeper, in either form', () => {
    const cause = 'A world can be at most 2,000 nodes deep';
    expect(expectProblem(chainText(MAX_NODE_DEPTH + 1))).toMatchObject({ line: MAX_NODE_DEPTH + 1, cause });
    const json = `${'{"_value":1,"_links":[{"_target":'.repeat(MAX_NODE_DEPTH)}{"_value":1}${'}]}'.repeat(MAX_NODE_DEPTH)}`;
    expect(expectProblem(json, (text) => syntaxTreeFromData(parseJson(text))).cause).toBe(cause);
  });

  it('has the same limit for the depth of data in JSON and QTD', () => {
    const nested = (depth: number): string => `${'['.repeat(depth)}1${']'.repeat(depth)}`;
    const deepest = writeSyntaxTree(syntaxTreeFromData(parseJson(nested(MAX_DATA_DEPTH))));
    const cause = 'Data can be at most 6,500 levels deep';
    expect(parseSyntaxTree(deepest).kind).toBe('data');
    expect(expectProblem(nested(MAX_DATA_DEPTH + 1), parseJson).cause).toBe(cause);
    expect(expectProblem(deepest.replace(' 1', `\n${' '.repeat(MAX_DATA_DEPTH)}: 1`)).cause).toBe(cause);
  });

  it('refuses the first node too many', () => {
    expect(expectProblem('a\n'.repeat(MAX_NODES + 1))).toMatchObject({
      line: MAX_NODES + 1,
      cause: expect.stringContaining('2,000,000'),
    });
  });

  it('refuses too large a text, by its size in UTF-8', () => {
    const text = 'é'.repeat(MAX_TEXT_BYTES / 2 + 1);
    expect(expectProblem(text).cause).toContain('128 MB');
    expect(expectProblem(text, parseJson).cause).toContain('128 MB');
    expect(utf8Length('aé思🌱')).toBe(10);
  });
});
