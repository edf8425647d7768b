import { readTextOutline, writeTextOutline } from './text-outline.ts';
import { createTopicCodec } from '../topics/topic-codec.ts';

export const codec = createTopicCodec({
  name: 'txt',
  properties: ['numbering', 'done'],
  read: ({ text }, context) => ({
    roots: readTextOutline(text, context, (topics) => [context.toSingleRoot(topics)]),
    crossLinks: [],
  }),
  write({ roots }, { report }) {
    report.changed('free nodes, which will be read back under one title', roots.length - 1);
    return writeTextOutline(roots, report);
  },
});
