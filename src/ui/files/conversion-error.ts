import type { Notification } from '../../editor/notifications.ts';
import { ReadError } from '../../syntax/problem.ts';

export interface ErrorDescription extends Pick<Notification, 'excerpt'> {
  readonly lines: readonly string[];
}

/** Of a long line, such as all of a minified file, only so much is shown on each side of the fault. */
const EXCERPT_REACH = 60;

export class ConversionError extends Error {
  readonly description: ErrorDescription;

  constructor(explanation: ErrorDescription) {
    super(explanation.lines.join(' '));
    this.description = explanation;
  }
}

/** `source` gives the text in which a ReadError has its place. */
export function describeError(error: unknown, source?: () => string | undefined): ErrorDescription {
  if (error instanceof ConversionError) return error.description;
  if (!(error instanceof ReadError))
    return { lines: [sentence(error instanceof Error ? error.message : String(error))] };
  const { line, column, cause, mend } = error.problem;
  const lines = [`Line ${line}, column ${column}: ${sentence(cause)}`, ...(mend ? [sentence(mend)] : [])];
  const whole = source?.()?.split('\n', line)[line - 1];
  if (!whole) return { lines };
  const [from, to] = [Math.max(0, column - 1 - EXCERPT_REACH), column - 1 + EXCERPT_REACH];
  const [before, after] = [from > 0 ? '…' : '', to < whole.length ? '…' : ''];
  const text = before + whole.slice(from, to) + after;
  return { lines, excerpt: { text, line, column: column - from + before.length } };
}

function sentence(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1) + (/[.?!]$/.test(words) ? '' : '.');
}
