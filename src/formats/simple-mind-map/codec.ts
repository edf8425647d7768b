/** The files of simple-mind-map, and of the apps that are built on it. */
import type { LayoutName } from '../../layout/layouts.ts';
import { isRecordBlock, numberOf, textOf, type Data } from '../../syntax/data.ts';
import type { Source } from '../codec.ts';
import { FormatError } from '../errors.ts';
import { colorAt, hasTopicData, listDataNodes, type DataNode } from '../json/data-tree.ts';
import { fieldAt, itemsAt, readJson, textAt } from '../json/read.ts';
import { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { withSummaries, type Summary } from '../topics/summaries.ts';
import { createReadOnlyCodec } from '../topics/topic-codec.ts';
import type { CrossLink, Topic, TopicMap } from '../topics/topic.ts';
import { readTopic } from './read-topic.ts';

export const codec = createReadOnlyCodec({
  name: 'smm',
  matchesJson: isSimpleMindMap,
  read: readSimpleMindMap,
});

/** The first match counts. */
const LAYOUTS: readonly (readonly [name: RegExp, layout: LayoutName])[] = [
  [/^mindMap$/, 'sides'],
  [/^logicalStructureLeft$/, 'left'],
  [/^organizationStructure$/, 'tree'],
  [/^catalogOrganization$|^verticalTimeline/, 'list'],
  [/^timeline/, 'timeline'],
  [/fishbone/i, 'fishbone'],
];

/** An export without the settings is the bare root. */
function isSimpleMindMap(text: string): boolean {
  if (!text.includes('"data"') || !/"(?:layout|uid)"/.test(text)) return false;
  const file = readJson(text, new Report());
  if (hasTopicData(fieldAt(file, 'root')))
    return textAt(file, 'layout') !== undefined && isRecordBlock(fieldAt(file, 'theme'));
  return (
    hasTopicData(file) &&
    textAt(file, 'data', 'uid') !== undefined &&
    textAt(file, 'data', 'expand') !== undefined
  );
}

function readSimpleMindMap({ text }: Source, context: ReadContext): TopicMap {
  const { report } = context;
  const file = readJson(text, report);
  const root = fieldAt(file, 'root') ?? file;
  if (!isRecordBlock(fieldAt(root, 'data')))
    throw new FormatError(
      'A simple-mind-map file has a “root” with “data”, and this has none. To open it as plain data, rename it to end in .json',
    );
  const images = textsByKey(fieldAt(root, 'data', 'imgMap'));
  const nodes = listDataNodes(root, context);
  for (const { topic, data, depth } of nodes) readTopic(topic, data, depth, images, report);
  const [{ topic: title, children: mainNodes }] = nodes;
  title.layout = LAYOUTS.find(([name]) => name.test(textAt(file, 'layout') ?? ''))?.[1] ?? 'right';
  if (title.layout === 'sides')
    for (const [index, { topic, data }] of mainNodes.entries())
      topic.side =
        (textAt(data, 'dir') ?? (index % 2 === 0 ? 'right' : 'left')) === 'left' ? 'left' : 'right';
  for (const node of nodes) {
    const summaries = findSummaries(node).map(({ data, first, last }): Summary => {
      const topic = context.createTopic();
      readTopic(topic, data, node.depth + 1, images, report);
      return { topic, first, last };
    });
    if (summaries.length > 0) node.topic.children = withSummaries(node.topic.children, summaries);
    readFrames(node);
  }
  if (textAt(file, 'theme', 'template')) report.skipped('the theme');
  return { roots: [title], crossLinks: nodes.flatMap(readLines) };
}

function textsByKey(record: Data | undefined): Map<string | null, string> {
  return new Map(isRecordBlock(record) ? record.entries.map(({ key, value }) => [key, textOf(value)]) : []);
}

type SummarySource = Omit<Summary, 'topic'> & { readonly data: Data };

/** A summary with a `range` sums up some of its holder's children. Any other sums up the holder. */
function findSummaries(parent: DataNode): SummarySource[] {
  const summariesOf = ({ data, children }: DataNode): { data: Data; range?: number[] }[] => {
    const held = fieldAt(data, 'generalization');
    return (isRecordBlock(held) ? [held] : itemsAt(held)).map((summary) => {
      const range = itemsAt(summary, 'range').map((end) => numberOf(end) ?? -1);
      const isValid = range.length === 2 && range[0] <= range[1] && range.every((end) => end in children);
      return { data: summary, range: isValid ? range : undefined };
    });
  };
  // The title has no siblings, so its own summary takes in all of its children.
  const all = parent.depth === 0 && parent.children.length > 0 ? [0, parent.children.length - 1] : undefined;
  return [
    ...summariesOf(parent).flatMap(({ data, range = all }) =>
      range ? { data, first: range[0], last: range[1] } : [],
    ),
    ...parent.children.flatMap((child, index) =>
      summariesOf(child).flatMap(({ data, range }) => (range ? [] : { data, first: index, last: index })),
    ),
  ];
}

/** Neighbours whose frames have the same `groupId` share one. */
function readFrames({ topic, children }: DataNode): void {
  const frames = new Map(children.map((child) => [child.topic, fieldAt(child.data, 'outerFrame')]));
  let open: { first: Topic; index: number; group: string | undefined } | undefined;
  for (const [index, child] of topic.children.entries()) {
    if (!frames.has(child)) continue;
    const frame = frames.get(child);
    const group = textAt(frame, 'groupId');
    if (!isRecordBlock(frame)) open = undefined;
    else if (open && group !== undefined && group === open.group)
      open.first.boundary = { ...open.first.boundary, spans: index - open.index + 1 };
    else {
      child.boundary = { label: textAt(frame, 'text'), color: colorAt(frame, 'strokeColor') };
      open = { first: child, index, group };
    }
  }
}

function readLines({ topic, data }: DataNode, index: number): CrossLink[] {
  const labels = textsByKey(fieldAt(data, 'associativeLineText'));
  return itemsAt(data, 'associativeLineTargets').map((target) => ({
    from: (topic.id ??= `topic ${index}`),
    to: textOf(target),
    label: labels.get(textOf(target)),
    color: colorAt(data, 'associativeLineStyle', textOf(target), 'associativeLineColor'),
  }));
}
