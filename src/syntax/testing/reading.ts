import { parseSyntaxTree } from '../parse.ts';
import { ReadError, type Problem } from '../problem.ts';
import { writeSyntaxTree } from '../write.ts';

export function reformat(text: string): string {
  return writeSyntaxTree(parseSyntaxTree(text));
}

/** Returns the problem of the ReadError that reading must throw. */
export function expectProblem(text: string, read: (text: string) => unknown = parseSyntaxTree): Problem {
  try {
    read(text);
  } catch (error) {
    if (error instanceof ReadError) return error.problem;
    throw error;
  }
  throw new Error('The text was read without a problem');
}

/** The canonical text of a world in which each node but the last has one child. */
export function chainText(nodes: number): string {
  return Array.from(
    { length: nodes },
    (_, depth) => `${' '.repeat(depth)}${depth ? '> ' : ''}n${depth}\n`,
  ).join('');
}
