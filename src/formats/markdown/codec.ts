import { createTopicCodec } from '../topics/topic-codec.ts';
import { readMarkdown } from './read.ts';
import { writeMarkdown } from './write.ts';

export const codec = createTopicCodec({
  name: 'md',
  properties: ['markup', 'numbering', 'folded', 'note', 'url', 'image', 'image width', 'done'],
  read: readMarkdown,
  write: writeMarkdown,
});
