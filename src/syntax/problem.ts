import type { LinePatch } from './line-patch.ts';

/** An error or warning in a text; lines and columns count from one. The library's errors expose these field names. */
export interface Problem {
  readonly line: number;
  readonly column: number;
  readonly cause: string;
  /** Advice on how to fix the problem. */
  readonly mend?: string;
  /** The fix as a patch, where only one fix makes sense. */
  readonly quickMend?: LinePatch;
}

export function describeProblem({ cause, mend }: Problem): string {
  return mend ? `${cause}: ${mend}` : cause;
}

/** A text or file that cannot be read. */
export class ReadError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(`Line ${problem.line}, column ${problem.column}: ${describeProblem(problem)}`);
    this.name = 'ReadError';
    this.problem = problem;
  }
}
