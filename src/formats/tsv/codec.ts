import type { Codec } from '../codec.ts';
import { readerOfTables } from '../tables/read-table.ts';
import { readTsv } from './read.ts';

export const codec: Codec = { name: 'tsv', read: readerOfTables(readTsv) };
