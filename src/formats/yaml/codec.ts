/** YAML, read as plain data. */
import type { Codec } from '../codec.ts';
import { toDocumentKeepingOrder } from '../json/read.ts';
import { readYaml } from './read.ts';

export const codec: Codec = {
  name: 'yaml',
  matchesText: (head) => /^%YAML 1\.\d/.test(head),
  read: ({ text }, { report }) => toDocumentKeepingOrder(readYaml(text, report)),
};
