import { expect, test } from 'vitest';
import { previewVersion } from './version-preview.ts';

const numbered = (count: number): string[] => Array.from({ length: count }, (_, index) => `${index + 1}`);

test('differences have two lines around them, and no line twice', () => {
  const now = numbered(20).join('\n');
  const version = now.replace('\n5\n', '\nfive\n').replace('\n8\n', '\n').replace('\n20', '\n20\n21\n');
  const { added, removed, differences } = previewVersion(version, now);
  const signs = { same: '', added: '+', removed: '-', gap: '@' };
  expect([added, removed]).toEqual([2, 2]);
  expect(differences.map(({ kind, text }) => signs[kind] + text).join()).toBe(
    '@Line 3,3,4,-5,+five,6,7,-8,9,10,@Line 19,19,20,+21',
  );
});

test('a huge version is counted whole, and shown in part', () => {
  const { added, differences, whole } = previewVersion(
    ['x'.repeat(9999), ...numbered(5000)].join('\n'),
    'other',
  );
  expect([added, differences.length, whole.length, whole[0].text.length]).toEqual([5001, 601, 601, 401]);
  expect(whole.at(-1)?.text).toContain('There is more');
});
