import type { Notification } from '../../editor/notifications.ts';
import { ReadError } from '../../syntax/problem.ts';
import { messageOf } from '../../util/errors.ts';

/** An error in words for the user. It is plain data, so that a worker can post it. */
export interface ErrorDescription extends Pick<Notification, 'excerpt'> {
  readonly lines: readonly string[];
}

/** An excerpt shows this many characters on each side of the error, since a minified file is one long line. */
const EXCERPT_RADIUS = 60;

export class ConversionError extends Error {
  readonly description: ErrorDescription;

  constructor(description: ErrorDescription) {
    super(description.lines.join(' '));
    this.description = description;
  }
}

/** `getSource` returns the text that was being read. It is called only for a ReadError, to quote the line. */
export function describeError(error: unknown, getSource?: () => string | undefined): ErrorDescription {
  if (error instanceof ConversionError) return error.description;
  if (!(error instanceof ReadError)) return { lines: [toSentence(messageOf(error))] };
  const { line, column, cause, mend } = error.problem;
  const lines = [`Line ${line}, column ${column}: ${toSentence(cause)}`, ...(mend ? [toSentence(mend)] : [])];
  const sourceLine = getSource?.()?.split('\n', line)[line - 1];
  if (!sourceLine) return { lines };
  const [from, to] = [Math.max(0, column - 1 - EXCERPT_RADIUS), column - 1 + EXCERPT_RADIUS];
  const [before, after] = [from > 0 ? '…' : '', to < sourceLine.length ? '…' : ''];
  const text = before + sourceLine.slice(from, to) + after;
  return { lines, excerpt: { text, line, column: column - from + before.length } };
}

function toSentence(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1) + (/[.?!]$/.test(words) ? '' : '.');
}
