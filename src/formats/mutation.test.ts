/** Damaged files are read or refused with a message, and what is read can be saved and opened again. */
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { ReadError } from '../syntax/problem.ts';
import { FormatError } from './errors.ts';
import { readFile, writeFile, type ReadOptions } from './read-write.ts';
import { readHtmlList } from './markup/html-list.ts';
import { findFormat } from './format-table.ts';
import { bytesOf, exported, lines, treeOf, zipOf } from './testing/files.ts';
import { LEGACY_CONTENT, RICH_FREEMIND, WORD_LIST } from './testing/samples.ts';

const WORLD = lines(
  'Trip & "tour"',
  ' note:',
  '  | - *one*',
  '  | - two',
  ' > Café (1)',
  '  _id: cafe',
  '  folded: true',
  '  color: teal',
  '  tags:',
  '   : x',
  '  > <b>007',
  '   done: true',
  '   url: https://example.com',
  ' - why',
  '  > @cafe',
  'Free',
  ' cost: 1.10',
);
const DATA_TREE = JSON.stringify({
  root: {
    data: { text: 'T', generalization: [{ text: 's', range: [0, 0] }] },
    children: [
      { data: { text: '<p>a</p>', uid: 'a', progress: 3, fontSize: 30, associativeLineTargets: ['a'] } },
    ],
  },
});
const ORG = lines(
  '#+title: T',
  '* TODO [#A] *a* :t:',
  ':PROPERTIES:',
  ':k: 1',
  ':END:',
  '** [[*a][b]]',
  '- $x$',
);
const SIGNS = Array.from('<>/&;#"\'`\\[]{}():,-=*%! \n\t\0é', (character) => Array.from(bytesOf(character)));

const edit = fc.record({
  at: fc.noBias(fc.nat(9999)),
  removed: fc.constantFrom(0, 0, 1, 1, 5, 40),
  inserted: fc.oneof(fc.constantFrom([], ...SIGNS), fc.array(fc.nat(255), { maxLength: 2 })),
  copied: fc.constantFrom(0, 0, 0, 30),
});

function damaged(sample: Uint8Array): fc.Arbitrary<Uint8Array> {
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const bytes = Array.from(sample);
    for (const { at, removed, inserted, copied } of edits) {
      const start = Math.floor((at / 10_000) * bytes.length);
      bytes.splice(start, removed, ...inserted, ...bytes.slice(start >> 1, (start >> 1) + copied));
    }
    return Uint8Array.from(bytes);
  });
}

/** Whether it could be read. */
function survives(bytes: Uint8Array, options: ReadOptions): boolean {
  let parsed;
  try {
    parsed = readFile(bytes, options).tree;
  } catch (error) {
    if (error instanceof ReadError || error instanceof FormatError) return false;
    throw error;
  }
  expect(treeOf(readFile(writeFile(parsed, 'qtd').bytes, { format: 'qtd' }).tree)).toEqual(treeOf(parsed));
  return true;
}

const written = (format: string): Uint8Array => exported(WORLD, findFormat(format) ?? 'qtd').bytes;
const SAMPLES: [name: string, format: string, files: fc.Arbitrary<Uint8Array>][] = [
  ...['qtd', 'json', 'cson', 'mm', 'xmind', 'opml', 'md', 'canvas', 'mmd', 'txt'].map(
    (format): (typeof SAMPLES)[number] => [format, format, damaged(written(format))],
  ),
  ['km', 'km', damaged(bytesOf(DATA_TREE))],
  ['smm', 'smm', damaged(bytesOf(DATA_TREE))],
  ['org', 'org', damaged(bytesOf(ORG))],
  [
    'yaml',
    'yaml',
    damaged(bytesOf('a: &a {b: 1.10, c: [x, "y"]}\nd:\n  <<: *a\n  e: |\n    f\n---\n- 0xff\n')),
  ],
  [
    'wiki md',
    'md',
    damaged(bytesOf('t:: a\n- TODO [[P|q]] %%c%% #t ^abc123\n  k:: v\n\t- [[#^abc123]] \\(x^2\\)\n')),
  ],
  ['rich mm', 'mm', damaged(bytesOf(RICH_FREEMIND))],
  [
    'content.json',
    'xmind',
    damaged(unzipSync(written('xmind'))['content.json']).map((content) => zipOf({ 'content.json': content })),
  ],
  [
    'content.xml',
    'xmind',
    damaged(bytesOf(LEGACY_CONTENT)).map((content) => zipOf({ 'content.xml': content })),
  ],
];

it.each(SAMPLES)('survives damaged %s', (_, format, files) => {
  let readCount = 0;
  const property = fc.property(files, (bytes) => {
    readCount += Number(survives(bytes, { format: findFormat(format) }));
    survives(bytes, {});
  });
  fc.assert(property, { seed: 11, numRuns: 300 });
  expect(readCount).toBeGreaterThan(0);
});

it('survives damaged HTML', () => {
  const property = fc.property(damaged(bytesOf(WORD_LIST)), (bytes) =>
    Array.isArray(readHtmlList(new TextDecoder().decode(bytes))),
  );
  fc.assert(property, { seed: 11, numRuns: 300 });
});
