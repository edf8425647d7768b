import { createGraphCodec } from '../graphs/graph-codec.ts';
import { readGraphml } from './read.ts';
import { writeGraphml } from './write.ts';

export const codec = createGraphCodec({
  name: 'graphml',
  xmlRoot: 'graphml',
  properties: ['note', 'position', 'radius'],
  hasData: true,
  read: readGraphml,
  write: writeGraphml,
});
