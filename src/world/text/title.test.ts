import { expect, test } from 'vitest';
import { runToEnd } from '../../scheduler/coroutine.ts';
import { readTitleInSteps, replaceTitleInSteps } from './title.ts';

test.each(['Tour', '> a: 1', '# not a comment', '@name'])('a world can be retitled “%s”', (title) => {
  const text = runToEnd(replaceTitleInSteps('Trip\n > Rome\n', title));
  expect(runToEnd(readTitleInSteps(text, 'file'))).toBe(title);
  expect(text).toMatch(/\n > Rome\n$/);
});

test.each(['a:   1\n', 'Trip\n - no node\n'])(
  '%j has no title in its text, and is left unchanged',
  (text) => {
    expect(runToEnd(replaceTitleInSteps(text, 'New'))).toBe(text);
    expect(runToEnd(readTitleInSteps(text, 'file'))).toBe('file');
  },
);
