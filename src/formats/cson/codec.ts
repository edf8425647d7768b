/** CSON, CoffeeScript's notation for data. */
import { dataFromSyntaxTree } from '../../syntax/long-form.ts';
import type { Codec } from '../codec.ts';
import { toDocumentKeepingOrder } from '../json/read.ts';
import { parseCson } from './parse.ts';
import { writeCson } from './write.ts';

export const codec: Codec = {
  name: 'cson',
  read: ({ text }, { report }) => toDocumentKeepingOrder(parseCson(text, report)),
  write: (parsed, report) => writeCson(dataFromSyntaxTree(parsed), report, parsed.endComments),
};
