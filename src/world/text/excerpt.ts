/**
 * An excerpt is a text with some node bodies left out, as if folded. A body is what is indented under a `>` line. It
 * means the same wherever that line stands, so the rest of the text parses the same without it.
 */
import { NO_WIDTH, type IndentIndex } from './indent-index.ts';

/** The lines from `from` up to but not including `to`, counted from zero. */
export interface LineRange {
  readonly from: number;
  readonly to: number;
}

export interface Excerpt {
  readonly lines: readonly string[];
  /** The zero-based number of each line in the whole text. */
  readonly lineNumbers: readonly number[];
  /** The one-based line, in the excerpt, of each node whose body is left out. */
  readonly folds: readonly number[];
}

/** Returns the outermost bodies that no edit within the ranges could alter. Both lists are in text order. */
export function findUnaffectedBodies(text: IndentIndex, ranges: readonly LineRange[]): LineRange[] {
  const bodies: LineRange[] = [];
  for (let line = 0, next = 0; line < text.lineCount; line++) {
    while (next < ranges.length && ranges[next].to <= line) next++;
    const rangeStart = ranges[next]?.from ?? Infinity;
    if (rangeStart <= line || text.line(line)[text.width(line)] !== '>') continue;
    let to = text.nextOutside(line);
    // An edit of the line just after a body could make that line part of the body.
    if (rangeStart <= to) continue;
    // Trailing comments belong to the line below them, outside the body.
    while (text.width(to - 1) === NO_WIDTH) to--;
    if (to > line + 1) bodies.push({ from: line + 1, to });
    line = to - 1;
  }
  return bodies;
}

export function makeExcerpt(text: IndentIndex, bodies: readonly LineRange[]): Excerpt {
  const lineNumbers: number[] = [];
  const folds: number[] = [];
  for (let line = 0; line < text.lineCount;) {
    const body = bodies.at(folds.length);
    if (body?.from === line) {
      folds.push(lineNumbers.length);
      line = body.to;
    } else lineNumbers.push(line++);
  }
  return { lines: lineNumbers.map((line) => text.line(line)), lineNumbers, folds };
}

/** Returns the excerpt's text with a blank line for each line left out, which restores the line numbers. */
export function padExcerpt({ lines, lineNumbers }: Excerpt): string {
  return lines
    .map((line, index) => '\n'.repeat(lineNumbers[index] - (lineNumbers[index - 1] ?? 0)) + line)
    .join('');
}
