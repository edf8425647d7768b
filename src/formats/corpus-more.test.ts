/** The mind maps and outlines that manifest-more.json lists in THINKER_CORPUS. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lookUp } from '../syntax/data.ts';
import { readFile } from './read-write.ts';
import { countWith, nodesOf } from './testing/files.ts';
import { findWorldWarnings } from './world-warnings.ts';

interface Entry {
  file: string;
  format: string;
  topics: number;
  texts: string[];
  boundaries?: number;
  summaries?: number;
}

const folder = process.env.THINKER_CORPUS ?? '';
const all: Entry[] = folder ? JSON.parse(readFileSync(join(folder, 'manifest-more.json'), 'utf8')) : [];
const entries = all.filter(({ format }) => ['km', 'smm', 'mmap', 'org', 'xmind'].includes(format));

describe.skipIf(!folder)('more mind maps in THINKER_CORPUS', () => {
  it('has entries', () => expect(entries).not.toEqual([]));

  it.each(entries)('$file gives its facts', ({ file, format, topics, texts, boundaries, summaries }) => {
    const bytes = readFileSync(join(folder, file));
    const result = readFile(bytes, { fileName: file });
    const nodes = nodesOf(result.tree);
    const summaryCount = nodes
      .flatMap(({ node }) => node.links)
      .filter(({ props }) => lookUp(props, 'summary')).length;
    // Each Org file has several top-level headlines, and only XMind's summaries are counted as topics.
    expect(nodes.length).toBe(topics + (format === 'org' ? 1 : format === 'smm' ? summaryCount : 0));
    expect(nodes.map(({ text }) => text)).toEqual(expect.arrayContaining(texts));
    if (boundaries !== undefined) expect(countWith(result.tree, 'boundary')).toBe(boundaries);
    if (summaries !== undefined) expect(summaryCount).toBe(summaries);
    expect(findWorldWarnings(result)).toEqual([]);
    expect(readFile(bytes).format).toBe(format);
  });
});
