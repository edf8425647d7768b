import { expect, it } from 'vitest';
import { applyPatches, diffLines } from './line-patch.ts';

it('patches only what differs between two texts', () => {
  expect(diffLines('a\nb\nc\n', 'a\nx\ny\nc\n')).toEqual([{ from: 1, to: 2, lines: ['x', 'y'] }]);
  expect(diffLines('a\n', 'a\n')).toEqual([]);
});

it('applies a patch too long to spread', () => {
  const long = `a\n${'b\n'.repeat(200_000)}c`;
  expect(applyPatches('a\nc', diffLines('a\nc', long)) === long).toBe(true);
});
