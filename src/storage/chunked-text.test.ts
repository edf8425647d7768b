import { expect, test } from 'vitest';
import { applyPatches } from '../syntax/line-patch.ts';
import { checksum } from './checksum.ts';
import {
  splitIntoChunks,
  joinChunks,
  patchChunks,
  countCharacters,
  type ChunkedText,
} from './chunked-text.ts';
import { sampleText, randomPatches, seededRandom } from './testing/browser.ts';

const long = 'x'.repeat(100_000);

test.each([[''], ['\n'], [long], [`\n${long}\n`], [`a\n${long}\n\n${long}\nb`], ['\n'.repeat(200_000)]])(
  'splitting and joining give the text back (%#)',
  (text) => {
    expect(joinChunks(splitIntoChunks(text)) === text).toBe(true);
    expect(countCharacters(splitIntoChunks(text))).toBe(text.length);
  },
);

test.each([1, 2, 3])('random patches agree with plain text (seed %i)', (seed) => {
  const random = seededRandom(seed);
  let text = sampleText(9000);
  let chunks: ChunkedText = splitIntoChunks(text);
  for (let step = 0; step < 150; step++) {
    const patches = randomPatches(random, text);
    text = applyPatches(text, patches);
    chunks = patchChunks(chunks, patches)!;
    expect(joinChunks(chunks) === text, `step ${step}`).toBe(true);
  }
});

test('patches at the boundaries between chunks agree with plain text', () => {
  const text = sampleText(6000);
  const chunks = splitIntoChunks(text);
  const boundary = chunks[0].lineCount;
  for (const from of [0, boundary - 1, boundary]) {
    for (const to of [boundary, boundary + 1, boundary + chunks[1].lineCount, 6001]) {
      const patches = [
        { from, to, lines: [] },
        { from, to: from, lines: ['new'] },
      ];
      expect(joinChunks(patchChunks(chunks, patches)!) === applyPatches(text, patches)).toBe(true);
    }
  }
});

test('a patch that does not fit is refused', () => {
  expect(patchChunks(splitIntoChunks('a\nb'), [{ from: 1, to: 3, lines: [] }])).toBeUndefined();
  expect(patchChunks(splitIntoChunks('a\nb'), [{ from: 0, to: 1, lines: ['c\nd'] }])).toBeUndefined();
});

test('the checksum tells every one-letter change apart', () => {
  const text = 'a'.repeat(300);
  const changed = Array.from(text, (_, at) =>
    ['b', '\u8061'].map((unit) => text.slice(0, at) + unit + text.slice(at + 1)),
  );
  expect(new Set([text, ...changed.flat()].map(checksum)).size).toBe(601);
});
