import { expect, test } from 'vitest';
import { applyPatches } from '../syntax/line-patch.ts';
import { findHunks } from './line-diff.ts';
import { mergeTexts } from './merge.ts';
import { sampleText, randomPatches, seededRandom } from './testing/browser.ts';

const base = 'Plan\n > a\n  > a1\n  > a2\n\n# note\n  > a3\n > b\n  > b1\n > c';

test('changes in different branches merge, in either order', () => {
  const mine = base.replace('a1', 'mine\n  > extra');
  const theirs = base.replace('b1', 'theirs');
  expect(mergeTexts(base, mine, theirs)).toBe(mine.replace('b1', 'theirs'));
  expect(mergeTexts(base, theirs, mine)).toBe(mine.replace('b1', 'theirs'));
});

test.each([
  ['the same line', base.replace('b1', 'x'), base.replace('b1', 'y')],
  ['neighbouring lines', base.replace('a1', 'x'), base.replace('a2', 'y')],
  ['insertions at one place', `${base}\n > x`, `${base}\n > y`],
  ['a changed ancestor', base.replace('> a\n', '> z\n'), base.replace('a3', 'y')],
  ['a line that takes over later children', base.replace('a1', 'a1\n > new'), base.replace('a3', 'y')],
  ['a child added to a deleted branch', base.replace(' > b\n  > b1\n', ''), base.replace('b1', 'b1\n  > b2')],
  ['a comment and its line', base.replace('note', 'x'), base.replace('  > a3\n', '')],
])('%s is a conflict', (_, mine, theirs) => {
  expect(mergeTexts(base, mine, theirs)).toBeUndefined();
  expect(mergeTexts(base, theirs, mine)).toBeUndefined();
});

test.each([1, 2, 3])('a diff’s hunks lead from one text to the other (seed %i)', (seed) => {
  const random = seededRandom(seed);
  const before = sampleText(3000);
  let after = before;
  for (let step = 0; step < 12; step++) {
    after = applyPatches(after, randomPatches(random, after));
    const hunks = findHunks(before.split('\n'), after.split('\n'));
    const patches = hunks.map((hunk) => ({
      from: hunk.after,
      to: hunk.after + hunk.removed.length,
      lines: hunk.added,
    }));
    expect(applyPatches(before, patches) === after).toBe(true);
  }
});

test('thousands of scattered changes are shown one by one', () => {
  const before = sampleText(50_000);
  const hunks = findHunks(before.split('\n'), before.replaceAll('7 of many', '7 of few').split('\n'));
  expect(hunks).toHaveLength(5000);
  expect(hunks[1]).toEqual({
    before: 18,
    after: 18,
    removed: [' > thought number 17 of many'],
    added: [' > thought number 17 of few'],
  });
});
