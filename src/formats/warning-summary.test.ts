import { expect, test } from 'vitest';
import { Report } from './report.ts';
import { summarizeWarnings } from './warning-summary.ts';

test('a warning is grouped by its kind, not by its words', () => {
  const report = new Report();
  report.warn({ message: 'Changed: nothing' });
  report.changed('groups');
  expect(summarizeWarnings(report.warnings)).toEqual(['Changed: nothing.', 'Changed: groups (1).']);
});

test('counts of a kind share a line, and many faulty lines are cut short', () => {
  const report = new Report();
  for (let line = 1; line <= 1500; line++) report.warn({ message: 'It leads nowhere.', line });
  report.skipped('fonts', 16);
  report.changed('groups');
  report.repaired('commas', 2);
  report.skipped('clouds', 4);
  report.warn({ message: 'The encoding was guessed' });
  const lines = summarizeWarnings(report.warnings);
  expect(lines.slice(0, 5)).toEqual([
    'The encoding was guessed.',
    'Not carried over: fonts (16); clouds (4).',
    'Changed: groups (1).',
    'Mended: commas (2).',
    'Line 1: It leads nowhere.',
  ]);
  expect(lines.slice(53)).toEqual(['Line 50: It leads nowhere.', '… and 1,450 more.']);
});
