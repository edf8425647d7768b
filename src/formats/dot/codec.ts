import { createGraphCodec } from '../graphs/graph-codec.ts';
import { isDot, readDot } from './read.ts';
import { writeDot } from './write.ts';

export const codec = createGraphCodec({
  name: 'dot',
  matchesText: isDot,
  properties: ['note', 'position', 'text align'],
  hasData: true,
  read: readDot,
  write: writeDot,
});
