/** Ordinary files and pastes, each with what it must give. */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { lookUp, numberOf, textOf } from '../../syntax/data.ts';
import { dataFromSyntaxTree } from '../../syntax/long-form.ts';
import { toPlain } from '../../syntax/plain.ts';
import type { SyntaxTree } from '../../syntax/syntax-tree.ts';
import { nodesOf } from './files.ts';

type Tree = [text: string, ...children: Tree[]];

export interface InputCase {
  name: string;
  file?: string;
  text?: string;
  clipboard?: Record<string, string | undefined>;
  tree?: Tree;
  json?: unknown;
  keeps?: string[];
  drops?: string[];
  sum?: { column: string; value: number };
  orRefusedAs?: string;
}

export const INPUT_CASES: InputCase[] = JSON.parse(
  readFileSync(new URL('../fixtures/inputs.json', import.meta.url), 'utf8'),
);

function flatten([text, ...children]: Tree, depth = 0): [number, string][] {
  return [[depth, text], ...children.flatMap((child) => flatten(child, depth + 1))];
}

export function expectFacts(
  parsed: SyntaxTree,
  { tree, json, keeps = [], drops = [], sum }: InputCase,
): void {
  const nodes = nodesOf(parsed);
  const texts = nodes.map(({ node }) => textOf(node.value));
  const notes = nodes.map(({ node }) => textOf(lookUp(node.props, 'note')));
  if (tree) expect(nodes.map(({ depth }, index) => [depth, texts[index]])).toEqual(flatten(tree));
  if (json) expect(toPlain(dataFromSyntaxTree(parsed))).toEqual(json);
  for (const kept of keeps) expect([...texts, ...notes].join('\n')).toContain(kept);
  for (const dropped of drops) expect(texts.join('\n')).not.toContain(dropped);
  if (!sum) return;
  const values = nodes.map(({ node }) => numberOf(lookUp(node.props, sum.column)) ?? 0);
  expect(values.reduce((total, value) => total + value)).toBe(sum.value);
}
