/** Where lines may break, and where they do. Widths are in ems. */
import { WIDE_CHARACTER } from './font-metrics.ts';

export interface Wrapping {
  readonly maxWidth: number;
  /** Narrows the lines as far as possible without adding a line, so that no word is left alone on the last. */
  readonly isEven: boolean;
}

/** What a line cannot break within. `inkWidth` leaves out the spaces at its end. */
export type Unbreakable = Readonly<{ width: number; inkWidth: number }>;

const CLOSING_PUNCTUATION = '、。，．！？：；）」』】〉》ー…';
const WIDE = WIDE_CHARACTER.source;

/** Matches a word, or one CJK character with its closing punctuation, and the spaces that follow. */
const UNBREAKABLE = new RegExp(`(?:${WIDE}[${CLOSING_PUNCTUATION}]*|(?:(?!${WIDE})[^ ])+) *| +`, 'gu');
const BREAKABLE_END = new RegExp(`(?:${WIDE}| )$`, 'u');

export function unbreakablePiecesOf(text: string): string[] {
  return text.match(UNBREAKABLE) ?? [];
}

export function mayBreakAfter(text: string): boolean {
  return BREAKABLE_END.test(text);
}

export function breakIntoLines<Each extends Unbreakable>(
  words: readonly Each[],
  { maxWidth, isEven }: Wrapping,
): Each[][] {
  const fewest = breakGreedily(words, maxWidth);
  if (!isEven) return fewest;
  const width = words.reduce((sum, word) => sum + word.width, 0);
  for (let narrower = width / fewest.length + 0.5; narrower < maxWidth; narrower *= 1.12) {
    const lines = breakGreedily(words, narrower);
    if (lines.length <= fewest.length) return lines;
  }
  return fewest;
}

function breakGreedily<Each extends Unbreakable>(words: readonly Each[], maxWidth: number): Each[][] {
  const lines: Each[][] = [];
  let width = Infinity;
  for (const word of words) {
    if (width + word.inkWidth > maxWidth && (word.inkWidth > 0 || lines.length === 0)) {
      lines.push([]);
      width = 0;
    }
    lines[lines.length - 1].push(word);
    width += word.width;
  }
  return lines;
}
