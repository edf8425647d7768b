/** How a command fails, and how errors and warnings are printed. */
import { FormatError } from '../formats/errors.ts';
import type { Warning } from '../formats/report.ts';
import { describeProblem, ReadError } from '../syntax/problem.ts';

export const EXIT_STATUS = { success: 0, failure: 1, usage: 2 } as const;

/** The command was called with the wrong arguments. */
export class UsageError extends Error {}

/** The command could not do its work. `source` starts the printed line: a file's name, or else `thinker`. */
export class CommandError extends Error {
  constructor(
    readonly source: string,
    readonly diagnostic: Warning,
  ) {
    super(diagnostic.message);
  }
}

const SYSTEM_ERROR_MESSAGES = new Map([
  ['ENOENT', 'There is no such file or folder'],
  ['ENOTDIR', 'There is no such file or folder'],
  ['EISDIR', 'This is a folder, not a file'],
  ['EACCES', 'Permission was denied'],
  ['EPERM', 'Permission was denied'],
  ['ENOSPC', 'The disk is full'],
]);

/** Runs `work`, turning errors in the file's content or in access to it into CommandErrors. Others are bugs. */
export async function withFileErrors<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof ReadError) {
      const { line, column } = error.problem;
      throw new CommandError(file, { message: describeProblem(error.problem), line, column });
    }
    if (error instanceof FormatError) throw new CommandError(file, error);
    if (!(error instanceof Error && 'syscall' in error && 'code' in error)) throw error;
    throw new CommandError(file, { message: SYSTEM_ERROR_MESSAGES.get(String(error.code)) ?? error.message });
  }
}

/** Returns the line `source:line:column: level: message`, which code editors can follow to its place. */
export function formatDiagnostic(source: string, level: 'error' | 'warning', diagnostic: Warning): string {
  const { message, line, column = 1 } = diagnostic;
  const location = line === undefined ? source : `${source}:${line}:${column}`;
  // Messages quote the file, whose control characters must not reach the terminal.
  return `${location}: ${level}: ${message}`.replace(/\p{Cc}/gu, ' ') + '\n';
}
