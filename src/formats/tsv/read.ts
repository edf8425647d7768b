import { readSeparated } from '../csv/read.ts';
import type { SheetReader } from '../tables/read-table.ts';

export const readTsv: SheetReader = ({ text }, report) => readSeparated(text, report, '\t');
