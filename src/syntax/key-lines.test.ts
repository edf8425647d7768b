import { expect, it } from 'vitest';
import { parseSyntaxTree } from './parse.ts';

const node = (keys: number[]) => ` > node\n${keys.map((key) => `  k${key}: 1\n`).join('')}`;
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

it.each([0, 15, 16, 29])('refuses key %i of 30 the second time, but not in the next node', (key) => {
  expect(() => parseSyntaxTree(`t\n${node(upTo(30))}${node([key])}`)).not.toThrow();
  expect(() => parseSyntaxTree(`t\n${node([...upTo(30), key])}`)).toThrow(`on lines ${key + 3} and 33`);
});
