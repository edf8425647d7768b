import type { Codec } from '../codec.ts';
import { readerOfTables } from '../tables/read-table.ts';
import { readWorkbook, WORKBOOK_PATH } from './read.ts';

export const codec: Codec = {
  name: 'xlsx',
  read: readerOfTables(readWorkbook),
  matchesZip: (names) => names.includes(WORKBOOK_PATH),
};
