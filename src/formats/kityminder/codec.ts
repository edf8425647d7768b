/** KityMinder, which Baidu Naotu is built on. */
import type { LayoutName } from '../../layout/layouts.ts';
import { isRecordBlock, textOf, type Data } from '../../syntax/data.ts';
import type { Source } from '../codec.ts';
import { FormatError } from '../errors.ts';
import {
  colorAt,
  hasTopicData,
  listDataNodes,
  readAttachments,
  readOtherFields,
  type DataNode,
} from '../json/data-tree.ts';
import { fieldAt, itemsAt, readJson, textAt } from '../json/read.ts';
import { plainText, setRichText, withStyle } from '../markup/rich-text.ts';
import { fontOfTypeface } from '../markup/typefaces.ts';
import { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { addPriority, addProgress } from '../topics/task-markers.ts';
import { scaleText } from '../topics/text-scale.ts';
import { createReadOnlyCodec } from '../topics/topic-codec.ts';
import type { TopicMap } from '../topics/topic.ts';

export const codec = createReadOnlyCodec({ name: 'km', matchesJson: isKityMinder, read: readKityMinder });

/** By the name of a map's template, or of a topic's layout. */
const LAYOUTS: ReadonlyMap<string | undefined, LayoutName> = new Map([
  ['default', 'sides'],
  ['mind', 'sides'],
  ['right', 'right'],
  ['left', 'left'],
  ['structure', 'tree'],
  ['bottom', 'tree'],
  ['top', 'up'],
  ['filetree', 'list'],
  ['filetree-down', 'list'],
  ['fish-bone', 'fishbone'],
]);
const USUAL_FONT_SIZES = [16, 14, 12];
const KNOWN_FIELD =
  /^(?:id|created|text|expandState|note|hyperlink(?:Title)?|image(?:Title|Size)?|priority|progress|resource|color|background|font-(?:family|size|weight|style)|layout)$/;
const LOST_FIELDS = [[/^layout_/, 'places of topics that were moved by hand']] as const;

function isKityMinder(text: string): boolean {
  if (!text.includes('"template"') || !text.includes('"data"')) return false;
  const file = readJson(text, new Report());
  return hasTopicData(rootOf(file)) && textAt(file, 'template') !== undefined;
}

/** Before version 1.4 the file itself was the root. */
function rootOf(file: Data): Data {
  return fieldAt(file, 'root') ?? file;
}

function readKityMinder({ text }: Source, context: ReadContext): TopicMap {
  const { report } = context;
  const file = readJson(text, report);
  if (!isRecordBlock(fieldAt(rootOf(file), 'data')))
    throw new FormatError(
      'A KityMinder file has a “root” with “data”, and this has none. To open it as plain data, rename it to end in .json',
    );
  const nodes = listDataNodes(rootOf(file), context);
  for (const node of nodes) readTopic(node, report);
  const title = nodes[0].topic;
  title.layout ??= layoutOf(textAt(file, 'template'), report);
  if ((title.layout ?? 'sides') === 'sides')
    for (const [index, child] of title.children.entries())
      child.side = index < title.children.length / 2 ? 'right' : 'left';
  if (textAt(file, 'theme')) report.skipped('the theme');
  return { roots: [title], crossLinks: [] };
}

function layoutOf(name: string | undefined, report: Report): LayoutName | undefined {
  if (name && !LAYOUTS.has(name)) report.skipped('layouts that Thinker lacks');
  return LAYOUTS.get(name);
}

function readTopic({ topic, data, depth }: DataNode, report: Report): void {
  const style = {
    bold: textAt(data, 'font-weight') === 'bold' || undefined,
    italic: textAt(data, 'font-style') === 'italic' || undefined,
  };
  setRichText(topic, withStyle(plainText(textAt(data, 'text')), style), report);
  readAttachments(topic, data, textAt(data, 'image'), report);
  topic.folded = textAt(data, 'expandState') === 'collapse';
  topic.layout = layoutOf(textAt(data, 'layout'), report);
  topic.tags = itemsAt(data, 'resource').map(textOf);
  topic.color = colorAt(data, 'background');
  topic.textColor = colorAt(data, 'color');
  const font = fontOfTypeface(textAt(data, 'font-family') ?? '');
  if (font !== 'sans') topic.font = font;
  const size = Number(textAt(data, 'font-size'));
  if (size > 0)
    scaleText(topic, size / USUAL_FONT_SIZES[Math.min(depth, 2)], { theme: undefined, depth }, report);
  const priority = Number(textAt(data, 'priority'));
  if (priority > 0 && !addPriority(topic, priority)) report.skipped('priorities beyond 9');
  // 1 is not started, and 9 is done.
  const progress = Number(textAt(data, 'progress'));
  if (progress > 0) addProgress(topic, (progress - 1) / 8);
  readOtherFields(topic, data, KNOWN_FIELD, LOST_FIELDS, report);
}
