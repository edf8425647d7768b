/** What KityMinder and simple-mind-map share: a JSON tree of `{data, children}`, with some of the same fields. */
import { formatHex, parseColor } from '../../meta/color.ts';
import { isBlock, numberOf, type Data } from '../../syntax/data.ts';
import { addPicture } from '../markup/rich-text.ts';
import type { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { addAttribute, addNote, type Topic } from '../topics/topic.ts';
import { fieldAt, itemsAt, textAt } from './read.ts';

export interface DataNode {
  readonly topic: Topic;
  readonly data: Data | undefined;
  readonly depth: number;
  readonly children: DataNode[];
}

export function hasTopicData(node: Data | undefined): boolean {
  return textAt(node, 'data', 'text') !== undefined;
}

/** Makes a tree of empty topics, and lists its nodes with the root first. */
export function listDataNodes(root: Data | undefined, context: ReadContext): DataNode[] {
  const nodes: DataNode[] = [];
  const queue: { source: Data | undefined; parent?: DataNode }[] = [{ source: root }];
  for (const { source, parent } of queue) {
    const depth = parent ? parent.depth + 1 : 0;
    const node = { topic: context.createTopic(), data: fieldAt(source, 'data'), depth, children: [] };
    nodes.push(node);
    parent?.children.push(node);
    parent?.topic.children.push(node.topic);
    for (const child of itemsAt(source, 'children')) queue.push({ source: child, parent: node });
  }
  return nodes;
}

/** Reads the note, the link and the picture, once the topic has its text. */
export function readAttachments(
  topic: Topic,
  data: Data | undefined,
  image: string | undefined,
  report: Report,
): void {
  addNote(topic, textAt(data, 'note') ?? '');
  topic.url = textAt(data, 'hyperlink') || topic.url;
  const linkTitle = textAt(data, 'hyperlinkTitle');
  if (linkTitle && linkTitle !== topic.text) addAttribute(topic, 'link title', linkTitle);
  const width = Math.round(numberOf(fieldAt(data, 'imageSize', 'width')) ?? 0);
  const alt = textAt(data, 'imageTitle') ?? '';
  if (image) addPicture(topic, { source: image, alt, width: width > 0 ? width : undefined }, report);
}

/** Returns undefined for a colour that is transparent or malformed. */
export function colorAt(data: Data | undefined, ...path: string[]): string | undefined {
  const color = parseColor(textAt(data, ...path) ?? '');
  return color && color[3] !== 0 ? formatHex(color) : undefined;
}

/** Reports the fields that hold something and are not `known`: the styles in `lost` by its plurals, others as attributes. */
export function readOtherFields(
  topic: Topic,
  data: Data | undefined,
  known: RegExp,
  lost: readonly (readonly [key: RegExp, things: string])[],
  report: Report,
): void {
  const losses = new Set<string>();
  for (const { key, value } of isBlock(data) ? data.entries : []) {
    const isEmpty = value === null || value === '' || (isBlock(value) && value.entries.length === 0);
    if (key === null || isEmpty || known.test(key)) continue;
    const things = lost.find(([pattern]) => pattern.test(key))?.[1];
    if (things) losses.add(things);
    else addAttribute(topic, key, value);
  }
  for (const things of losses) report.skipped(things);
}
