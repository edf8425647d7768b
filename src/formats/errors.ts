import { NODES_TOO_DEEP, TOO_MANY_NODES } from '../syntax/limits.ts';
import { ReadError } from '../syntax/problem.ts';

/** A file cannot be read or written, for a reason that has no line. The message is for the user. */
export class FormatError extends Error {
  override name = 'FormatError';
}

/** Lines and columns count from one. */
export function locateOffset(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return { line, column: offset - lineStart + 1 };
}

/** `advice` tells the user how to correct the text. */
export function errorAt(text: string, offset: number, cause: string, advice?: string): ReadError {
  return new ReadError({ ...locateOffset(text, offset), cause, mend: advice });
}

export function emptyFileError(): FormatError {
  return new FormatError('The file is empty. Check that it was saved or downloaded whole');
}

/** `expected` names what would have become topics, such as "headline". */
export function noTopicsError(format: string, expected: string): FormatError {
  return new FormatError(
    `This ${format} has no ${expected}, so there is nothing to make a map of. Add one, and import it again`,
  );
}

export function tooManyNodesError(): FormatError {
  return new FormatError(TOO_MANY_NODES);
}

export function tooDeepError(): FormatError {
  return new FormatError(NODES_TOO_DEEP);
}

export function tooLargeError(what: string, limit: number): FormatError {
  return new FormatError(`${what} is larger than the limit of ${limit / 1024 / 1024} MB`);
}
