import { expect, test } from 'vitest';
import { applyPatches, type LinePatch } from '../../syntax/line-patch.ts';
import { Random } from '../testing/random.ts';
import { TextLines } from './text-lines.ts';

function randomLines(random: Random, most: number): string[] {
  return Array.from({ length: random.between(0, most) }, () =>
    random.pick(['a', 'ab', 'b']).repeat(random.chance(0.02) ? 20_000 : random.pick([0, 1, 1, 2, 900])),
  );
}

test.each([1, 2, 3, 4])(
  'patches give the text, and are found again between any two texts (seed %i)',
  (seed) => {
    const random = new Random(seed);
    const versions = [TextLines.of(['', ...randomLines(random, seed > 2 ? 200 : 2)].join('\n'))];
    for (let step = 0; step < 150; step++) {
      const before = random.pick(versions);
      const patches: LinePatch[] = [];
      for (let at = 0, { count } = before; at < count && random.chance(0.7);) {
        const from = random.between(at, count);
        const to = Math.min(count, from + random.pick([0, 1, 1, 30]));
        const lines = to - from === count ? [''] : randomLines(random, 4);
        patches.push({ from, to, lines });
        [at, count] = [from + lines.length, count + lines.length - (to - from)];
      }
      const text = applyPatches(before.toString(), patches);
      const after = random.chance(0.8) ? before.withPatches(patches) : before.withText(text);
      expect([after.toString() === text, after.count]).toEqual([true, text.split('\n').length]);
      const other = random.pick(versions);
      expect(applyPatches(other.toString(), other.patchesTo(after)) === text).toBe(true);
      expect([other.equals(after), TextLines.of(text).equals(after)]).toEqual([
        other.toString() === text,
        true,
      ]);
      versions.push(after);
    }
  },
);

test('edits far apart stay apart, and the rest is shared', () => {
  const before = TextLines.of('a line\n'.repeat(100_000));
  const patches = [10, 90_000].map((from) => ({ from, to: from + 1, lines: ['changed'] }));
  const after = before.withPatches(patches);
  expect(before.patchesTo(after)).toEqual(patches);
  expect(after.unsharedBytes).toBeLessThan(before.unsharedBytes / 20);
});

test('a line doubled above or below gives equal texts', () => {
  const long = 'a'.repeat(20_000);
  const before = TextLines.of(`${long}\n${long}\n`);
  const [above, below] = [0, 2].map((at) => before.withPatches([{ from: at, to: at, lines: [long] }]));
  expect(above.equals(below)).toBe(true);
});

test('lines added at the end do not each get a chunk', () => {
  let text = TextLines.of('title\n');
  for (let at = 1; at < 500; at++) text = text.withPatches([{ from: at, to: at, lines: [' > new'] }]);
  expect(text.chunks.length).toBeLessThan(3);
});
