/** Real files from other tools. They are not ours to commit, so THINKER_CORPUS names their folder. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Evaluator } from '../meta/evaluator.ts';
import type { SyntaxTree } from '../syntax/syntax-tree.ts';
import { dataFromSyntaxTree } from '../syntax/long-form.ts';
import { toPlain } from '../syntax/plain.ts';
import { worldFromSyntaxTree } from '../world/text/load.ts';
import { structureWarnings } from '../world/text/warnings.ts';
import { readFile, writeFile } from './read-write.ts';
import { findFormat } from './format-table.ts';
import { countWith, nodesOf, referencesOf, treeOf } from './testing/files.ts';

interface Entry {
  file: string;
  format: string;
  topics?: number;
  crossLinks?: number;
  notes?: number;
  texts?: string[];
  expected?: string;
  detail: Record<string, unknown>;
}

const folder = process.env.THINKER_CORPUS ?? '';
const entries: Entry[] = folder ? JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8')) : [];
const load = (file: string): Buffer => readFileSync(join(folder, file));
const plainOf = (parsed: SyntaxTree): unknown => toPlain(dataFromSyntaxTree(parsed));

describe.skipIf(!folder)('the corpus in THINKER_CORPUS', () => {
  it('has entries', () => expect(entries).not.toEqual([]));

  it.each(entries.filter(({ expected }) => expected))(
    '$file has its value',
    ({ file, expected = '', texts = [] }) => {
      const value: unknown = JSON.parse(new TextDecoder().decode(load(expected)));
      const { tree: parsed } = readFile(load(file), { fileName: file });
      expect(plainOf(parsed)).toEqual(value);
      for (const key of texts) expect(JSON.stringify(plainOf(parsed))).toContain(`${JSON.stringify(key)}:`);
      expect(plainOf(readFile(load(expected), { format: 'cson' }).tree)).toEqual(value);
      expect(plainOf(readFile(writeFile(parsed, 'cson').bytes, { format: 'cson' }).tree)).toEqual(value);
    },
  );

  it.each(entries.filter(({ topics }) => topics === 0))(
    '$file is refused, since it has no topic',
    ({ file }) => {
      expect(() => readFile(load(file), { fileName: file })).toThrow(/nothing to make a map of|is empty/);
    },
  );

  describe.each(entries.filter(({ expected, topics }) => !expected && topics !== 0))('$file', (entry) => {
    const { file, format, detail } = entry;
    const count = (key: string): number => Number(detail[key] ?? 0);

    it('is read whole', () => {
      const { tree: parsed, warnings } = readFile(load(file), { fileName: file });
      const nodes = nodesOf(parsed);
      const addedTitles = format === 'canvas' || count('topLevel') > 1 ? 1 : 0;
      // The empty nodes that open and close Freeplane's summaries are no topics.
      const marks = count('FirstGroupNode') + count('SummaryNode');
      if (entry.topics !== undefined) expect(nodes.length - addedTitles + marks).toBe(entry.topics);
      else {
        // The manifest's items leave out those that start with a code block.
        const codeItems = String(load(file)).match(/^\s*- ```/gm)?.length ?? 0;
        expect(nodes.length).toBe(count('headings') + count('items') + codeItems);
      }
      expect(nodes.map(({ text }) => text)).toEqual(expect.arrayContaining(entry.texts ?? []));
      const reported = (things: string): number =>
        warnings.find(({ counted }) => counted?.things === things)?.counted?.count ?? 0;
      // The manifest counts a link to a boundary as dangling.
      const dangling =
        count('danglingLinks') - reported('cross links to boundaries, joined to their first topics');
      expect(referencesOf(parsed)).toHaveLength((entry.crossLinks ?? 0) - dangling);
      expect(reported('cross links that do not join two topics')).toBe(dangling);
      // Markdown has no notes of its own to count: its prose becomes them.
      if (format !== 'markdown') expect(countWith(parsed, 'note')).toBe(entry.notes);
      if (format === 'mm') expect(countWith(parsed, 'details')).toBe(count('details'));
      const messages = warnings.map(({ message }) => message).join('\n');
      if (detail.invalidBytes) expect(messages).toContain('guessed');
      const world = worldFromSyntaxTree(parsed);
      expect([...structureWarnings(world), ...new Evaluator(world).warnings()]).toEqual([]);
    });

    it('is known without its name', () => {
      expect(readFile(load(file)).format).toBe(findFormat(format));
    });

    it('keeps its tree and texts through other formats', () => {
      const { tree: parsed } = readFile(load(file), { fileName: file });
      for (const name of ['qtd', 'mm', 'xmind', 'opml', 'md', 'canvas', 'mmd'] as const) {
        const again = readFile(writeFile(parsed, name).bytes, { fileName: `map.${name}` });
        expect(treeOf(again.tree), name).toEqual(treeOf(parsed));
      }
    });
  });
});
