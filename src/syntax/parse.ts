import { withoutByteOrderMark } from './characters.ts';
import type { ParsedDocument } from './document.ts';
import { Faults } from './faults.ts';
import { isTooLarge, TOO_LARGE } from './bounds.ts';
import { LineCursor } from './lines.ts';
import { Outline } from './outline.ts';
import { ReadError } from './problem.ts';
import { Reader } from './reader.ts';
import { runToEnd, type Coroutine } from '../scheduler/coroutine.ts';

const LINES_PER_PAUSE = 4096;

/** Reads QTD. Throws a ReadError for the first thing that is wrong. */
export function parseDocument(text: string): ParsedDocument {
  return runToEnd(parsing(text));
}

export function* parsing(source: string): Coroutine<ParsedDocument> {
  if (isTooLarge(source)) throw new ReadError({ line: 1, column: 1, cause: TOO_LARGE });
  const hasReturns = source.includes('\r');
  const text = withoutByteOrderMark(hasReturns ? source.replace(/\r\n?/g, '\n') : source);
  const cursor = new LineCursor(text);
  const faults = new Faults(text, !hasReturns || !/\r(?!\n)/.test(source));
  const outline = new Outline(cursor, faults);
  const reader = new Reader(cursor, faults, outline);
  while (reader.readLines(LINES_PER_PAUSE)) yield cursor.end / text.length;
  return reader.finish();
}
