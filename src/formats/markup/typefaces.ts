import type { Topic } from '../topics/topic.ts';

type Font = NonNullable<Topic['font']>;

const PATTERNS: readonly (readonly [Font, RegExp])[] = [
  ['mono', /mono|courier|consol|menlo|monaco|typewriter|dialoginput|\bcode\b/i],
  ['hand', /comic|script|hand|cursive|marker|chalk|segoe print|bradley/i],
  ['sans', /sans/i],
  [
    'serif',
    /serif|times|georgia|garamond|cambria|palatino|antiqua|bookman|rockwell|baskerville|mincho|simsun/i,
  ],
];

/** Returns the `font` that is most like a typeface. */
export function fontOfTypeface(name: string): Font {
  return PATTERNS.find(([, pattern]) => pattern.test(name))?.[0] ?? 'sans';
}
