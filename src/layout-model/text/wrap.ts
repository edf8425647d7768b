import { graphemesOf, WIDE_CHARACTER, type FontMetrics } from './font-metrics.ts';

export interface TextLine {
  readonly text: string;
  /** In ems. */
  readonly width: number;
}

/** Longer text is cut off, since measuring it would be slow. The inspector shows all of it. */
const MAX_CHARACTERS = 4000;
const CLOSING_PUNCTUATION = '、。，．！？：；）」』】〉》ー…';
const WIDE = WIDE_CHARACTER.source;

/** Matches a word, or one CJK character with its closing punctuation, and the spaces that follow. */
const UNBREAKABLE = new RegExp(`(?:${WIDE}[${CLOSING_PUNCTUATION}]*|(?:(?!${WIDE})[^ ])+) *| +`, 'gu');

/** Breaks text into even lines of at most `maxWidth` ems, and ends it with an ellipsis after `maxLines`. */
export function wrapText(text: string, maxWidth: number, maxLines: number, metrics: FontMetrics): TextLine[] {
  const lines: TextLine[] = [];
  const shown = text.slice(0, MAX_CHARACTERS).replace(/[\ud800-\udbff]$/, '');
  for (const raw of shown.split(/\r\n|[\n\r]/)) {
    const paragraph = raw.replace(/\p{Cc}/gu, ' ');
    const width = metrics.width(paragraph);
    if (width <= maxWidth) lines.push({ text: paragraph, width });
    else lines.push(...breakEvenly(paragraph, width, maxWidth, metrics));
    if (lines.length > maxLines) break;
  }
  if (lines.length <= maxLines && shown.length === text.length) return lines;
  const kept = lines.slice(0, maxLines);
  const last = `${kept[kept.length - 1].text}…`;
  return kept.with(-1, { text: last, width: metrics.width(last) });
}

/** Narrows the lines as far as possible without adding a line, so that no word is left alone on the last. */
function breakEvenly(paragraph: string, width: number, maxWidth: number, metrics: FontMetrics): TextLine[] {
  const measure = (text: string): TextLine => ({ text, width: metrics.width(text) });
  const pieces = (paragraph.match(UNBREAKABLE) ?? [])
    .flatMap((piece) => (metrics.width(piece.trimEnd()) > maxWidth ? graphemesOf(piece) : piece))
    .map(measure);
  const fewest = breakGreedily(pieces, maxWidth);
  for (let narrower = width / fewest.length + 0.5; narrower < maxWidth; narrower *= 1.12) {
    const lines = breakGreedily(pieces, narrower);
    if (lines.length <= fewest.length) return lines.map(measure);
  }
  return fewest.map(measure);
}

function breakGreedily(pieces: readonly TextLine[], maxWidth: number): string[] {
  const lines: string[] = [];
  let line = '';
  let width = 0;
  for (const piece of pieces) {
    if (line !== '' && width + piece.width > maxWidth) {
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
