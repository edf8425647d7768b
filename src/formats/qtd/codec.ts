/** Thinker's own text format. Its parser and writer are in src/syntax. */
import { isBlock } from '../../syntax/data.ts';
import { parseDocument } from '../../syntax/parse.ts';
import { writeDocument } from '../../syntax/write.ts';
import type { Codec } from '../codec.ts';

export const codec: Codec = {
  name: 'qtd',
  read: ({ text }) => parseDocument(text),
  write(parsed, report) {
    if (parsed.kind === 'data' && !isBlock(parsed.data)) {
      report.warn({ message: 'QTD cannot hold a lone value, so it is written as a node' });
    }
    return writeDocument(parsed);
  },
};
