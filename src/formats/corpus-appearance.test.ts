/** How much of their look the real files in THINKER_CORPUS keep. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readFile } from './read-write.ts';

/**
 * What is left out that is not the formatting, size, place, boundary or numbering of a node. Anything else that an
 * import reports as not carried over counts against it, so a new kind of loss needs no entry here to be counted.
 */
const OTHER_LOSSES = new Set([
  'attached files',
  'backgrounds of sheets',
  "Coggle's floating branches",
  'comments',
  'cross links that do not join two topics',
  'encrypted branches',
  'extensions, such as audio notes and schedules',
  'front matter settings',
  'plug-in data, such as reminders',
  'previews of files and web pages',
  'references to characters that XML forbids',
  "the file's owner and dates",
  "the map's background",
]);

const folder = process.env.THINKER_CORPUS ?? '';

it.skipIf(!folder)('at most one map in ten loses formatting, sizes, places, boundaries or numbering', () => {
  const entries: { file: string; expected?: string; topics?: number }[] = JSON.parse(
    readFileSync(join(folder, 'manifest.json'), 'utf8'),
  );
  // An entry with an expected value is plain data, and one without topics is refused.
  const maps = entries.filter(({ expected, topics }) => !expected && topics !== 0);
  const losing = maps.flatMap(({ file }) => {
    const lost = readFile(readFileSync(join(folder, file)), { fileName: file }).warnings.flatMap(
      ({ counted }) =>
        counted?.kind === 'skipped' && !OTHER_LOSSES.has(counted.things) ? counted.things : [],
    );
    return lost.length > 0 ? `${file}: ${lost.join('; ')}` : [];
  });
  expect(maps).not.toEqual([]);
  expect(losing.length, losing.join('\n')).toBeLessThanOrEqual(maps.length / 10);
});
