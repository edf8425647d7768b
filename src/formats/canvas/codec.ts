import { createTopicCodec } from '../topics/topic-codec.ts';
import { isCanvas, readCanvas } from './read.ts';
import { writeCanvas } from './write.ts';

export const codec = createTopicCodec({
  name: 'canvas',
  matchesJson: isCanvas,
  properties: [
    'url',
    'color',
    'position',
    'color slot',
    'image',
    'markup',
    'text width',
    'text align',
    'shape',
  ],
  linkProperties: ['line'],
  features: ['all positions', 'cross links', 'child link colors', 'child link labels'],
  read: readCanvas,
  write: writeCanvas,
});
