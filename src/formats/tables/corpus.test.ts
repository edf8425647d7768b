/** Real tables. They are not ours to commit, so THINKER_CORPUS names their folder. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { entriesOf } from '../../meta/paths.ts';
import { lookUp, numberOf } from '../../syntax/data.ts';
import { readFile, writeFile } from '../read-write.ts';
import { nodesOf, referencesOf, treeOf } from '../testing/files.ts';

interface Facts {
  file: string;
  format: string;
  rows: number;
  shape: keyof typeof GUESSES;
  texts: string[];
  textColumn: string;
  sum?: { column: string; value: number };
}

const GUESSES = {
  parent: 'row’s parent',
  path: 'by the paths',
  levels: 'the levels',
  edges: 'a graph',
  flat: 'a flat list',
};
const folder = process.env.THINKER_CORPUS ?? '';
const all: Facts[] = folder ? JSON.parse(readFileSync(join(folder, 'manifest-more.json'), 'utf8')) : [];
const tables = all.filter(({ file }) => file.startsWith('tables/'));

describe.skipIf(!folder)('the tables in THINKER_CORPUS', () => {
  it('are there', () => expect(tables).not.toEqual([]));

  it.each(tables)('$file gives its facts', ({ file, format, rows, shape, texts, textColumn, sum }) => {
    const { tree, warnings, ...result } = readFile(readFileSync(join(folder, file)), { fileName: file });
    const guess = warnings.find(({ message }) =>
      message.startsWith(`Read ${rows.toLocaleString('en')} rows as`),
    );
    expect(result.format).toBe(format);
    expect(guess?.message).toContain(GUESSES[shape]);
    expect(guess?.message).toContain(`“${textColumn}”`);
    const nodes = nodesOf(tree);
    expect(nodes.map(({ text }) => text)).toEqual(expect.arrayContaining(texts));

    const isRow = ({ node, depth }: (typeof nodes)[number]): boolean =>
      shape === 'levels' ? node.links.length === 0 : depth > 0 || !file.includes(`/${node.value as string}.`);
    const holders = shape === 'edges' ? referencesOf(tree) : nodes.filter(isRow).map(({ node }) => node);
    expect(holders).toHaveLength(rows);
    if (sum) {
      const values = holders.map(({ props }) =>
        lookUp([...props, ...entriesOf(lookUp(props, 'attributes'))], sum.column),
      );
      expect(values.reduce((total: number, value) => total + (numberOf(value) ?? 0), 0)).toBeCloseTo(
        sum.value,
        6,
      );
    }
    expect(treeOf(readFile(writeFile(tree, 'csv').bytes, { fileName: 'again.csv' }).tree)).toEqual(
      treeOf(tree),
    );
  });
});
