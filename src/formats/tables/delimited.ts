/** Splits CSV and tab-separated text into cells. It needs no library, so the page can use it for a paste. */
import { normalizeLineEnds } from '../decoding/line-ends.ts';
import { checkGridSize, type Grid } from './grid.ts';

const [QUOTE, LINE_FEED, SPACE] = ['"', '\n', ' '].map((character) => character.charCodeAt(0));

/** Reads a range that was copied from a spreadsheet. */
export function gridOfText(text: string): Grid {
  return splitCells(normalizeLineEnds(text), '\t');
}

/**
 * Takes text with LF line ends. Cells are trimmed unless they are quoted. A quote that is not closed just before a
 * separator or a line's end is part of the text, and `onStrayQuote` gets its offset.
 */
export function splitCells(text: string, separator: string, onStrayQuote?: (offset: number) => void): Grid {
  const separatorCode = separator.charCodeAt(0);
  const isCellEnd = (at: number): boolean => {
    const code = text.charCodeAt(at);
    return code === separatorCode || code === LINE_FEED || at >= text.length;
  };
  const skipSpaces = (from: number): number => {
    let at = from;
    while (text.charCodeAt(at) === SPACE && separatorCode !== SPACE) at++;
    return at;
  };
  const rows: string[][] = [];
  let row: string[] = [];
  let cellCount = 0;
  for (let at = 0; at < text.length || row.length > 0; at++) {
    const start = skipSpaces(at);
    const isQuoted = text.charCodeAt(start) === QUOTE;
    const closing = isQuoted ? findClosingQuote(text, start) : -1;
    if (closing >= 0 && isCellEnd(skipSpaces(closing + 1))) {
      row.push(text.slice(start + 1, closing).replaceAll('""', '"'));
      at = skipSpaces(closing + 1);
    } else {
      if (isQuoted) onStrayQuote?.(start);
      while (!isCellEnd(at)) at++;
      row.push(text.slice(start, at).trim());
    }
    checkGridSize(rows.length, row.length, ++cellCount);
    if (text.charCodeAt(at) !== separatorCode) {
      rows.push(row);
      row = [];
    }
  }
  return rows;
}

/** Returns the offset of the first quote after `opening` that is not doubled, or -1. */
function findClosingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}
