import { createGraphCodec } from '../graphs/graph-codec.ts';
import { isFlowchart } from './header.ts';
import { readFlowchart } from './read.ts';
import { writeFlowchart } from './write.ts';

export const codec = createGraphCodec({
  name: 'flowchart',
  matchesText: isFlowchart,
  properties: ['icons'],
  hasData: false,
  read: readFlowchart,
  write: writeFlowchart,
});
