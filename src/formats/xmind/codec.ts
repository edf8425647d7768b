import { createTopicCodec } from '../topics/topic-codec.ts';
import { isXMindArchive } from './archive.ts';
import { readXMind } from './read.ts';
import { writeXMind } from './write.ts';

export const codec = createTopicCodec({
  name: 'xmind',
  matchesZip: isXMindArchive,
  properties: [
    'folded',
    'note',
    'url',
    'color',
    'text color',
    'side',
    'color slot',
    'image',
    'tags',
    'icons',
    'done',
    'markup',
    'font',
    'text width',
    'text align',
    'image width',
    'numbering',
    'boundary',
    'shape',
    'layout',
    'theme',
    'position',
  ],
  linkProperties: ['line', 'width', 'route', 'summary'],
  features: ['cross links', 'child link colors', 'control characters'],
  read: readXMind,
  write: writeXMind,
});
