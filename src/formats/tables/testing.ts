import { writeSyntaxTree } from '../../syntax/write.ts';
import { readFile } from '../read-write.ts';
import { bytesOf } from '../testing/files.ts';
import type { TableChoices } from './options.ts';

/** Reads a table, and returns it as the lines of compact QTD without the layout. The guess is apart from the warnings. */
export function readAs(
  content: string | Uint8Array,
  table: TableChoices = {},
  fileName = 't.csv',
): { lines: string[]; guess: string | undefined; warnings: string[] } {
  const { tree, warnings } = readFile(bytesOf(content), { fileName, table });
  const qtd = writeSyntaxTree({ ...tree, formatting: { indent: ' ', compact: true } });
  const messages = warnings.map(({ message }) => message);
  const guess = messages.find((message) => /^Read [\d,]+ rows? /.test(message));
  const lines = qtd.split('\n').filter((line) => line !== '' && !line.startsWith(' layout: '));
  return { lines, guess, warnings: messages.filter((message) => message !== guess) };
}
