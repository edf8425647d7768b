/** Reads a sheet's tree of topics, and its relationships. */
import { isBlock, numberOf, type Data } from '../../syntax/data.ts';
import { fieldAt, itemsAt, textAt } from '../json/read.ts';
import type { ReadContext } from '../topics/read-context.ts';
import type { Topic, TopicMap } from '../topics/topic.ts';
import { readBoundaries, readSummaries } from './groupings.ts';
import type { ImageLoader } from './images.ts';
import { readNumbering, setNumberings, type Numbering } from './numbering.ts';
import { readTopic } from './read-topic.ts';
import { readRelationship } from './relationships.ts';
import { isLeftSideReversed, readLayout, readSides } from './structures.ts';
import { readTheme, type SheetTheme, type TopicRole } from './themes.ts';
import { readBranchLines, readTopicStyle, type Place } from './topic-style.ts';

/** Its roots are the central topic, then the floating ones. */
export interface Sheet extends TopicMap {
  readonly theme: SheetTheme;
}

/** A topic whose children are still to be read. */
interface Parent extends Place {
  readonly topic: Topic;
  readonly data: Data | undefined;
  /** How it and its siblings are numbered. */
  readonly numbering?: Numbering;
}

const MAX_COORDINATE = 1e7;
const KNOWN_KINDS = new Set<string | null>(['attached', 'summary']);

/** `first` is the workbook's first sheet, unless this is it. */
export function readSheet(
  sheet: Data,
  first: Sheet | undefined,
  loadImage: ImageLoader,
  context: ReadContext,
): Sheet {
  const { report } = context;
  const theme = readTheme(sheet, first?.theme, report);
  const queue: Parent[] = [];
  const enqueue = (data: Data | undefined, place: Place, numbering?: Numbering): Topic => {
    const topic = context.createTopic();
    readTopic(topic, data, loadImage, report);
    readTopicStyle(topic, data, place, theme, report);
    queue.push({ ...place, topic, data, numbering });
    return topic;
  };
  const central = enqueue(fieldAt(sheet, 'rootTopic'), {
    role: 'centralTopic',
    depth: first ? 1 : 0,
    index: 0,
  });
  if (!first) central.theme = theme.name;
  if (fieldAt(sheet, 'legend', 'visibility') === 'visible') report.skipped('legends');

  const roots = [central];
  const numberings = new Map<Topic, Numbering>();
  const firstTopicIds = new Map<string | undefined, string | undefined>();
  for (const parent of queue) {
    const { topic, data, role, depth } = parent;
    const readChildren = (kind: string, childRole: TopicRole, numbering?: Numbering): Topic[] =>
      itemsAt(data, 'children', kind).map((child, index) => {
        const isFree = childRole === 'floatingTopic' && topic === central;
        const read = enqueue(child, { role: childRole, depth: isFree ? 1 : depth + 1, index }, numbering);
        if (isFree) read.position = positionOf(child);
        return read;
      });
    const isRoot = topic === central || (role === 'floatingTopic' && depth === 1);
    const hasChildren = itemsAt(data, 'children', 'attached').length > 0;
    if (hasChildren || topic === central) topic.layout = readLayout(data, report);
    // A floating topic grows away from the central one.
    if (hasChildren && isRoot && topic !== central)
      topic.layout ??= (topic.position?.x ?? 0) < 0 ? 'left' : 'right';

    const numbering = readNumbering(data, parent.numbering, report);
    if (numbering) numberings.set(topic, numbering);
    const attached = readChildren('attached', topic === central ? 'mainTopic' : 'subTopic', numbering);
    const lines = readBranchLines(data, parent, topic.layout, theme);
    for (const child of attached) child.branch = { ...lines, ...child.branch };
    if (topic === central && textAt(sheet, 'topicPositioning') !== 'fixed')
      report.skipped(
        'places of main topics',
        itemsAt(data, 'children', 'attached').filter(positionOf).length,
      );
    const hasSides = isRoot && (topic.layout ?? 'sides') === 'sides';
    const ordered = hasSides ? readSides(attached, data) : attached;
    if (theme.isForeign && hasSides && isLeftSideReversed(attached, data))
      report.changed('clockwise maps, whose left sides now read from the top');
    const family = { attached, ordered, summaries: readChildren('summary', 'summaryTopic') };
    topic.children = readSummaries(family, data, report);
    for (const [id, held] of readBoundaries(topic, family, data, theme.styleOf('boundary'), report))
      firstTopicIds.set(id, held.id);

    for (const kind of otherKindsOfChildren(data)) {
      const isFloating = kind === 'detached';
      for (const other of readChildren(kind, isFloating ? 'floatingTopic' : 'calloutTopic')) {
        if (isFloating && topic === central) roots.push(other);
        else {
          // A dotted line sets it apart from the attached children.
          other.branch = { ...other.branch, line: 'dotted' };
          topic.children.push(other);
          report.changed(`${isFloating ? 'floating topics inside branches' : 'callouts'}, made children`);
        }
      }
    }
  }
  setNumberings(numberings, report);
  const relationships = itemsAt(sheet, 'relationships');
  const crossLinks = relationships.map((data) => readRelationship(data, theme, firstTopicIds, report));
  return { roots, crossLinks, theme };
}

function otherKindsOfChildren(data: Data | undefined): Set<string> {
  const children = fieldAt(data, 'children');
  const kinds = isBlock(children) ? children.entries.map(({ key }) => key) : [];
  return new Set(kinds.filter((kind): kind is string => kind !== null && !KNOWN_KINDS.has(kind)));
}

function positionOf(data: Data): Topic['position'] {
  const [x, y] = ['x', 'y'].map((axis) => numberOf(fieldAt(data, 'position', axis)) ?? NaN);
  return Math.hypot(x, y) <= MAX_COORDINATE ? { x: Math.round(x), y: Math.round(0 - y) } : undefined;
}
