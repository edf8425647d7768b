/**
 * Converts boundaries and summaries. XMind keeps them on the parent, each with a range such as `(0,2)` that counts the
 * attached children. Thinker keeps a boundary on its first child, and a summary as a child after those it sums up.
 */
import type { Data } from '../../syntax/data.ts';
import { itemsAt, textAt } from '../json/read.ts';
import type { Report } from '../report.ts';
import { withSummaries, type Summary } from '../topics/summaries.ts';
import type { Boundary, Topic } from '../topics/topic.ts';
import { colorOf, ownStyle, toStyle, type Style } from './style.ts';
import { plainTitle } from './titles.ts';

/** The range of a boundary round the topic that holds it. */
const OWN_RANGE = 'master';

/** A topic's children, by XMind's kinds. */
export interface Family {
  /** As in the file. */
  readonly attached: readonly Topic[];
  /** The same topics, as Thinker orders them. */
  readonly ordered: readonly Topic[];
  readonly summaries: readonly Topic[];
}

/** Returns the first and last of the topics that a range holds. It holds none if it is malformed or past the end. */
function endsOf(
  grouping: Data | undefined,
  { attached }: Family,
  report: Report,
): [Topic, Topic] | undefined {
  const range = /^\(\s*(\d+)\s*,\s*(\d+)\s*\)$/.exec(textAt(grouping, 'range')?.trim() ?? '');
  const [first, last] = range ? [Number(range[1]), Number(range[2])].sort((a, b) => a - b) : [Infinity, 0];
  if (first >= attached.length) return undefined;
  if (last >= attached.length) report.repaired('boundaries and summaries that went past the last topic');
  return [attached[first], attached[Math.min(last, attached.length - 1)]];
}

function indexesOf(topics: readonly Topic[]): (topic: Topic) => number {
  const indexes = new Map(topics.map((topic, index) => [topic, index]));
  return (topic) => indexes.get(topic) ?? 0;
}

/** Returns the children with each summary after those that it sums up. `data` is the parent's. */
export function readSummaries(family: Family, data: Data | undefined, report: Report): Topic[] {
  if (family.summaries.length === 0) return [...family.ordered];
  const byTopicId = new Map(itemsAt(data, 'summaries').map((each) => [textAt(each, 'topicId'), each]));
  const orderOf = indexesOf(family.ordered);
  const placed: Summary[] = [];
  const unplaced: Topic[] = [];
  for (const topic of family.summaries) {
    const ends = endsOf(byTopicId.get(topic.id), family, report)?.map(orderOf);
    if (ends) placed.push({ topic, first: Math.min(...ends), last: Math.max(...ends) });
    else unplaced.push(topic);
  }
  report.changed('summaries of no topics, made ordinary children', unplaced.length);
  return withSummaries(family.ordered, placed).concat(unplaced);
}

/** Sets the boundaries that a topic holds, once it has its children. Returns the first topic in each, by its id. */
export function readBoundaries(
  topic: Topic,
  family: Family,
  data: Data | undefined,
  themeStyle: Style,
  report: Report,
): [id: string | undefined, first: Topic][] {
  const boundaries = itemsAt(data, 'boundaries');
  if (boundaries.length === 0) return [];
  const indexOf = indexesOf(topic.children);
  return boundaries.flatMap((boundary) => {
    const isOwn = textAt(boundary, 'range') === OWN_RANGE;
    const ends = isOwn ? [topic, topic] : endsOf(boundary, family, report);
    if (!ends) {
      report.skipped('boundaries round no topics');
      return [];
    }
    const [first, last] = ends.sort((a, b) => indexOf(a) - indexOf(b));
    const color = [ownStyle(boundary), themeStyle]
      .map((style) => colorOf(style['line-color']) ?? colorOf(style['svg:fill']))
      .find(Boolean);
    const spans = indexOf(last) - indexOf(first) + 1;
    addBoundary(first, { label: plainTitle(boundary), color, spans }, report);
    return [[textAt(boundary, 'id'), first]];
  });
}

/** A node starts one boundary only. The wider one is kept, with both labels. */
function addBoundary(topic: Topic, added: Boundary, report: Report): void {
  const both = topic.boundary ? [topic.boundary, added] : [added];
  both.sort((a, b) => (b.spans ?? 1) - (a.spans ?? 1));
  const labels = both.map(({ label }) => label).filter(Boolean);
  topic.boundary = { ...both[0], label: labels.join('\n') };
  report.changed('boundaries that start at the same topic, joined into one', both.length - 1);
}

/** A summary that comes first has nothing to sum up, so it counts as attached. */
export function splitSummaries(children: readonly Topic[]): { attached: Topic[]; summaries: Topic[] } {
  const isSummary = ({ branch }: Topic, index: number): boolean => index > 0 && branch?.summary !== undefined;
  return {
    attached: children.filter((child, index) => !isSummary(child, index)),
    summaries: children.filter(isSummary),
  };
}

/** Returns a topic's `boundaries` and `summaries`. `attached` are its attached children in the order of the file. */
export function writeGroupings(
  topic: Topic,
  attached: readonly Topic[],
  isAttached: boolean,
  report: Report,
): { boundaries?: object[]; summaries?: object[] } {
  const { children } = topic;
  if ((isAttached || !topic.boundary) && !children.some((child) => child.boundary ?? child.branch?.summary))
    return {};
  const indexes = new Map(attached.map((child, index) => [child, index]));
  /** Siblings from the other side of the map, which are elsewhere in the file, are left out. */
  const rangeOf = (from: number, to: number): string => {
    while (!indexes.has(children[from])) from--;
    const held = children.slice(from, to + 1).flatMap((child) => indexes.get(child) ?? []);
    const sameSide = new Set(held);
    let last = held[0];
    while (sameSide.has(last + 1)) last++;
    if (last - held[0] + 1 < held.length)
      report.changed('boundaries and summaries across two sides, cut to one');
    return `(${held[0]},${last})`;
  };
  const boundaries: object[] = [];
  const summaries: object[] = [];
  const addBoundaryOf = ({ id, boundary }: Topic, range: string): void => {
    const style = toStyle(`${id}-boundary`, { 'line-color': boundary?.color, 'svg:fill': boundary?.color });
    boundaries.push({ id: `${id}-boundary`, range, title: boundary?.label, style });
  };
  if (topic.boundary && !isAttached) addBoundaryOf(topic, OWN_RANGE);
  children.forEach((child, index) => {
    const count = child.branch?.summary;
    if (count && !indexes.has(child)) {
      const range = rangeOf(Math.max(0, index - count), index - 1);
      summaries.push({ id: `${child.id}-summary`, range, topicId: child.id });
    } else {
      if (count) report.changed('summaries of no topics, made ordinary children');
      if (child.boundary) addBoundaryOf(child, rangeOf(index, index + (child.boundary.spans ?? 1) - 1));
    }
  });
  return {
    boundaries: boundaries.length > 0 ? boundaries : undefined,
    summaries: summaries.length > 0 ? summaries : undefined,
  };
}
