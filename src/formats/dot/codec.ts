import type { Codec } from '../codec.ts';
import { graphToSyntaxTree } from '../graphs/to-syntax-tree.ts';
import { isDot, readDot } from './read.ts';

export const codec: Codec = {
  name: 'dot',
  matchesText: isDot,
  read: (source, context) => graphToSyntaxTree(readDot(source, context), context.report),
};
