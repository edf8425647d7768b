/** Thinker's own text format. Its parser and writer are in src/syntax. */
import { isBlock } from '../../syntax/data.ts';
import { parseSyntaxTree } from '../../syntax/parse.ts';
import { writeSyntaxTree } from '../../syntax/write.ts';
import type { Codec } from '../codec.ts';

export const codec: Codec = {
  name: 'qtd',
  read: ({ text }) => parseSyntaxTree(text),
  write(parsed, report) {
    if (parsed.kind === 'data' && !isBlock(parsed.data)) {
      report.warn({ message: 'QTD cannot hold a lone value, so it is written as a node' });
    }
    return writeSyntaxTree(parsed);
  },
};
