/** MindManager: a zip file that holds Document.xml, or that XML alone. */
import { ReadError } from '../../syntax/problem.ts';
import { isZip } from '../../zip/signature.ts';
import { openZip } from '../archive.ts';
import type { Source } from '../codec.ts';
import { decodeText } from '../decoding/decode.ts';
import { FormatError, noTopicsError } from '../errors.ts';
import { parseXml, type XmlElement } from '../markup/xml.ts';
import type { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { withSummaries, type Summary } from '../topics/summaries.ts';
import { createReadOnlyCodec } from '../topics/topic-codec.ts';
import { arrowOf, type CrossLink, type Topic, type TopicMap } from '../topics/topic.ts';
import { createImageLoader } from '../xmind/images.ts';
import { colorOf, elementAt, elementsAt, valueOf } from './elements.ts';
import { readTopic } from './read-topic.ts';

const DOCUMENT = 'Document.xml';

export const codec = createReadOnlyCodec({
  name: 'mmap',
  xmlRoot: 'ap:map',
  // FreeCAD's archives have a Document.xml too.
  matchesZip: (names) => names.includes(DOCUMENT) && !names.includes('GuiDocument.xml'),
  read: readMindManager,
});

function readMindManager({ bytes, text }: Source, context: ReadContext): TopicMap {
  const { report } = context;
  const unpack = isZip(bytes) ? openZip(bytes).unpack : undefined;
  const map = unpack
    ? parseDocument(unpack(DOCUMENT), report)
    : parseMap(text || decodeText(bytes, report), report);
  const central = elementAt(map, 'OneTopic', 'Topic');
  if (!central) throw noTopicsError('MindManager map', 'central topic');
  const loadImage = createImageLoader((path) => unpack?.(path));
  const queue: { element: XmlElement; topic: Topic }[] = [];
  const enqueue = (element: XmlElement): Topic => {
    const topic = context.createTopic();
    readTopic(topic, element, loadImage, report);
    queue.push({ element, topic });
    return topic;
  };
  const roots = [enqueue(central)];
  for (const { element, topic } of queue) {
    const subTopics = elementsAt(element, 'SubTopics', 'Topic');
    const children = subTopics.map(enqueue);
    if (element === central) readArrangement(topic, central, children, subTopics);
    const summaries = subTopics.flatMap((subTopic, index) =>
      elementsAt(subTopic, 'OneBoundary', 'Boundary', 'OneSummaryTopic', 'Topic').map((summary): Summary => {
        children[index].boundary = undefined;
        return { topic: enqueue(summary), first: index, last: index };
      }),
    );
    topic.children = withSummaries(children, summaries);
    for (const floating of elementsAt(element, 'FloatingTopics', 'Topic').map(enqueue)) {
      if (element === central) roots.push(floating);
      else topic.children.push(Object.assign(floating, { branch: { line: 'dotted' } }));
      report.changed(element === central ? 'floating topics, placed anew' : 'callouts, made children');
    }
  }
  if (elementAt(map, 'StyleGroup')) report.skipped('the theme');
  return { roots, crossLinks: elementsAt(map, 'Relationships', 'Relationship').map(readRelationship) };
}

function parseMap(text: string, report: Report): XmlElement {
  const map = parseXml(text, report, 'html');
  if (/^(?:\w+:)?Map$/.test(map.name)) return map;
  throw new FormatError(
    `This is no MindManager map: it starts with <${map.name}>. Export it from its program as OPML`,
  );
}

function parseDocument(bytes: Uint8Array | undefined, report: Report): XmlElement {
  if (!bytes) throw new FormatError(`This zip archive is not a MindManager map: it has no ${DOCUMENT}`);
  try {
    return parseMap(decodeText(bytes, report), report);
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    throw new FormatError(`${DOCUMENT} in the archive is broken. ${error.message}`);
  }
}

/** A main topic's offset from the central one tells its side. */
function readArrangement(title: Topic, central: XmlElement, children: Topic[], elements: XmlElement[]): void {
  const shape = elementAt(central, 'SubTopicsShape');
  const direction = valueOf(shape, 'SubTopicsGrowthDirection');
  if (valueOf(shape, 'SubTopicsGrowth') === 'Vertical') title.layout = 'tree';
  else if (direction === 'Left' || direction === 'Right') title.layout = direction.toLowerCase();
  else
    for (const [index, element] of elements.entries()) {
      const x = Number(valueOf(elementAt(element, 'Offset'), 'CX'));
      if (x) children[index].side = x < 0 ? 'left' : 'right';
    }
}

function readRelationship(relationship: XmlElement): CrossLink {
  const [start, end] = elementsAt(relationship, 'ConnectionGroup').sort(
    (a, b) => Number(valueOf(a, 'Index')) - Number(valueOf(b, 'Index')),
  );
  const idAt = (group?: XmlElement): string =>
    valueOf(elementAt(group, 'Connection', 'ObjectReference'), 'OIdRef') ?? '';
  const hasArrow = (group: XmlElement | undefined, usual: string): boolean =>
    (valueOf(elementAt(group, 'ConnectionStyle'), 'ConnectionShape') ?? usual) !== 'NoArrow';
  const dash = valueOf(elementAt(relationship, 'LineStyle'), 'LineDashStyle');
  const labels = elementsAt(relationship, 'FloatingTopics', 'Topic', 'Text');
  return {
    from: idAt(start),
    to: idAt(end),
    label: labels.map((label) => valueOf(label, 'PlainText')).join('\n'),
    arrow: arrowOf(hasArrow(start, 'NoArrow'), hasArrow(end, 'Arrow')),
    color: colorOf(elementAt(relationship, 'Color'), 'LineColor'),
    line: dash === 'Solid' ? 'solid' : dash === 'RoundDot' || dash === 'SquareDot' ? 'dotted' : undefined,
  };
}
