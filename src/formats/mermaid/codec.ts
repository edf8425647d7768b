import { createTopicCodec } from '../topics/topic-codec.ts';
import { readMermaid } from './read.ts';
import { writeMermaid } from './write.ts';

export const codec = createTopicCodec({
  name: 'mmd',
  properties: ['shape', 'markup', 'icons'],
  read: readMermaid,
  write: writeMermaid,
});
