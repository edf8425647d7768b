import { worldFromSyntaxTree } from '../../world/text/load.ts';
import type { Codec } from '../codec.ts';
import { readerOfTables } from '../tables/read-table.ts';
import { treeOfData } from './plain-data.ts';
import { readCsv } from './read.ts';
import { writeCsv } from './write.ts';

export const codec: Codec = {
  name: 'csv',
  read: readerOfTables(readCsv),
  write(parsed, report, dataTitle) {
    const tree = parsed.kind === 'world' ? parsed : treeOfData(parsed.data, report, dataTitle);
    return writeCsv(worldFromSyntaxTree(tree), report);
  },
};
