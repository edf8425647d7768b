import { createTopicCodec } from '../topics/topic-codec.ts';
import { readFreeMind } from './read.ts';
import { writeFreeMind } from './write.ts';

export const codec = createTopicCodec({
  name: 'mm',
  xmlRoot: 'map',
  properties: [
    'layout',
    'theme',
    'markup',
    'position',
    'font',
    'text width',
    'text align',
    'text direction',
    'numbering',
    'boundary',
    'folded',
    'note',
    'url',
    'color',
    'text color',
    'shape',
    'side',
    'color slot',
    'tags',
    'icons',
    'done',
  ],
  linkProperties: ['route', 'line', 'width', 'summary'],
  features: ['attributes', 'cross links', 'child link colors'],
  read: readFreeMind,
  write: writeFreeMind,
});
