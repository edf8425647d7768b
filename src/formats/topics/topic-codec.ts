import { Evaluator } from '../../meta/evaluator.ts';
import { isBlock, textOf, type Data } from '../../syntax/data.ts';
import type { WorldSyntaxTree } from '../../syntax/syntax-tree.ts';
import { worldFromSyntaxTree } from '../../world/text/load.ts';
import type { Codec, FileContent, Source } from '../codec.ts';
import type { Report } from '../report.ts';
import { worldToTopics, type Capabilities, type WriteContext } from './from-world.ts';
import { ReadContext } from './read-context.ts';
import { topicsToSyntaxTree } from './to-syntax-tree.ts';
import { IMPORT_LAYOUT, type TopicMap } from './topic.ts';

interface TopicFormat extends Omit<Codec, 'read' | 'write'>, Capabilities {
  readonly read: (source: Source, context: ReadContext) => TopicMap;
  readonly write: (map: TopicMap, context: WriteContext) => FileContent;
}

/** Makes a codec from a reader and a writer of topics, by converting between topics and worlds. */
export function createTopicCodec({
  read,
  write,
  properties,
  linkProperties,
  features,
  ...rest
}: TopicFormat): Codec {
  const layout = features?.includes('all positions') ? undefined : IMPORT_LAYOUT;
  return {
    ...rest,
    read: (source, context) => topicsToSyntaxTree(read(source, context), context.report, layout),
    write(parsed, report, dataTitle) {
      if (parsed.kind === 'data')
        report.warn({ message: 'This is plain data, so its keys and values are written as an outline' });
      const tree = parsed.kind === 'world' ? parsed : dataToTree(parsed.data, report, dataTitle);
      const world = worldFromSyntaxTree(tree);
      const context = {
        world,
        evaluator: new Evaluator(world),
        properties,
        linkProperties,
        features,
        report,
      };
      return write(worldToTopics(context), context);
    },
  };
}

/** Makes the codec of a format that is not written, from a reader of topics. */
export function createReadOnlyCodec({
  read,
  ...rest
}: Omit<TopicFormat, 'write' | keyof Capabilities>): Codec {
  return {
    ...rest,
    read: (source, context) => topicsToSyntaxTree(read(source, context), context.report, IMPORT_LAYOUT),
  };
}

/** Turns plain data into a world with a node for each property and item. */
export function dataToTree(data: Data, report: Report, dataTitle?: string): WorldSyntaxTree {
  const context = new ReadContext(report, dataTitle);
  const title = context.createTitle();
  const queue = [{ parent: title, entries: isBlock(data) ? data.entries : [{ key: null, value: data }] }];
  for (const { parent, entries } of queue) {
    for (const [index, { key, value }] of entries.entries()) {
      const hasEntries = isBlock(value) && value.entries.length > 0;
      const leafText = key === null ? textOf(value) : `${key}: ${textOf(value)}`;
      const child = context.createTopic(hasEntries ? (key ?? String(index + 1)) : leafText);
      parent.children.push(child);
      if (hasEntries) queue.push({ parent: child, entries: value.entries });
    }
  }
  return topicsToSyntaxTree({ roots: [title], crossLinks: [] }, report, IMPORT_LAYOUT);
}
