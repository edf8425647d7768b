import { graphemesOf, WIDE_CHARACTER, type Metrics } from './metrics.ts';

export interface Line {
  readonly text: string;
  /** In ems. */
  readonly width: number;
}

/** No one reads more than this on a node, and measuring it would cost. The inspector has the whole text. */
const MOST_CHARACTERS = 4000;
const CLOSING = '、。，．！？：；）」』】〉》ー…';
const WIDE = WIDE_CHARACTER.source;

/** What may not be broken, with its trailing spaces: one CJK character and its punctuation, or a word. */
const PIECE = new RegExp(`(?:${WIDE}[${CLOSING}]*|(?:(?!${WIDE})[^ ])+) *| +`, 'gu');

/** Breaks text into even lines of at most `limit` ems, and ends it with an ellipsis after `mostLines`. */
export function wrap(text: string, limit: number, mostLines: number, metrics: Metrics): Line[] {
  const lines: Line[] = [];
  const shown = text.slice(0, MOST_CHARACTERS).replace(/[\ud800-\udbff]$/, '');
  for (const raw of shown.split(/\r\n|[\n\r]/)) {
    const paragraph = raw.replace(/\p{Cc}/gu, ' ');
    const width = metrics.width(paragraph);
    if (width <= limit) lines.push({ text: paragraph, width });
    else lines.push(...breakEvenly(paragraph, width, limit, metrics));
    if (lines.length > mostLines) break;
  }
  if (lines.length <= mostLines && shown.length === text.length) return lines;
  const kept = lines.slice(0, mostLines);
  const last = `${kept[kept.length - 1].text}…`;
  return kept.with(-1, { text: last, width: metrics.width(last) });
}

/** Narrows the lines as far as it can without adding one, so that no word is left alone on the last. */
function breakEvenly(paragraph: string, width: number, limit: number, metrics: Metrics): Line[] {
  const pieces = (paragraph.match(PIECE) ?? [])
    .flatMap((piece) => (metrics.width(piece.trimEnd()) > limit ? graphemesOf(piece) : piece))
    .map((text) => ({ text, width: metrics.width(text) }));
  const fewest = fill(pieces, limit);
  let best = fewest;
  for (let narrower = width / fewest.length + 0.5; narrower < limit; narrower *= 1.12) {
    const lines = fill(pieces, narrower);
    if (lines.length > fewest.length) continue;
    best = lines;
    break;
  }
  return best.map((text) => ({ text, width: metrics.width(text) }));
}

function fill(pieces: readonly Line[], limit: number): string[] {
  const lines: string[] = [];
  let line = '';
  let width = 0;
  for (const piece of pieces) {
    if (line !== '' && width + piece.width > limit) {
      lines.push(line.trimEnd());
      line = '';
      width = 0;
    }
    line += piece.text;
    width += piece.width;
  }
  lines.push(line.trimEnd());
  return lines;
}

/** Whether the first letter is of a script that is written from right to left. */
export function isRightToLeft(text: string): boolean {
  const letter = /\p{L}/u.exec(text)?.[0] ?? '';
  return /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff]/.test(letter);
}
