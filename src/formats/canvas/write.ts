/** Writes JSON Canvas: a card for each node, placed as Thinker draws it when unfolded, and an edge for each link. */
import type { BBox } from 'rbush';
import { markupToWords } from '../../markup/parse.ts';
import type { Id } from '../../world/records.ts';
import { padded, unionOf } from '../boxes.ts';
import { layOutWorld } from '../lay-out-world.ts';
import type { Report } from '../report.ts';
import { getNodeId, type WriteContext } from '../topics/from-world.ts';
import {
  arrowEnds,
  walk,
  type TopicLinkFields,
  type Topic,
  type TopicMap,
  type Visit,
} from '../topics/topic.ts';
import { topicToCard } from './card-text.ts';
import { writeColor } from './colors.ts';
import { BRANCH_PREFIX, CARD_PADDING, spreadFactor, TITLE_ID } from './read.ts';

/** The size that one line of text needs in Obsidian. */
const MIN_CARD = { width: 90, height: 50 };
const GROUP_PADDING = 12;

/** A card's id and its rectangle, with y down. */
type Frame = BBox & { readonly id: string };

export function writeCanvas(map: TopicMap, context: WriteContext): string {
  const { report } = context;
  const frames = placeCards(map.roots, context);
  const cards: object[] = [];
  const edges: object[] = [];
  const addEdge = (id: string, from: Topic['id'], to: Topic['id'], fields: TopicLinkFields): void => {
    const [start, end] = [frames.get(from), frames.get(to)];
    if (fields.line !== undefined && fields.line !== 'solid') report.skipped('dashes and dots of links');
    if (start && end) edges.push({ id, ...toEdge(start, end, fields) });
  };
  walk(map.roots, ({ topic, parent }) => {
    const { id, minX, minY, maxX, maxY } = frames.get(topic.id)!;
    cards.push({
      id,
      ...toCardContent(topic, report),
      ...{ x: minX, y: minY, width: maxX - minX, height: maxY - minY },
      color: writeColor(topic.color),
      thinkerColorSlot: topic.colorSlot,
      thinkerKeepsWidth: topic.textWidth === undefined ? undefined : true,
    });
    // A group holds its children by its frame, and their links are not drawn.
    if (parent && (parent.shape !== 'group' || topic.branch?.label !== undefined))
      addEdge(BRANCH_PREFIX + getNodeId(topic), parent.id, topic.id, { arrow: 'none', ...topic.branch });
  });
  for (const [index, link] of map.crossLinks.entries())
    addEdge(`link-${index + 1}`, link.from, link.to, { arrow: 'to', ...link });
  const toJsonLines = (items: readonly object[]): string =>
    items.map((item) => `\n\t\t${JSON.stringify(item)}`).join(',');
  return `{\n\t"nodes":[${toJsonLines(cards)}\n\t],\n\t"edges":[${toJsonLines(edges)}\n\t]\n}\n`;
}

/** Returns the frames by the ids of their topics. */
function placeCards(roots: readonly Topic[], { world, evaluator }: WriteContext): Map<Topic['id'], Frame> {
  const parents: Id[] = [];
  walk(roots, ({ topic }) => topic.children.length > 0 && parents.push(getNodeId(topic)));
  const layoutModel = layOutWorld(world, evaluator, parents);
  const { tree, placement, appearance } = layoutModel;
  const spread = spreadFactor(roots);
  const toCardLength = (half: number, min: number): number =>
    2 * Math.round(Math.max(min / 2, half * spread));
  const frames = new Map<Topic['id'], Frame>();
  /** By depth, for the topic being visited and its ancestors: its centre, and the box round its children's branches. */
  const path: { x: number; y: number; content?: BBox }[] = [];

  const enter = ({ topic, parent, depth }: Visit): void => {
    const node = getNodeId(topic);
    // Positions are relative to the parent. Adding to the parent's centre saves a walk to the root for each node.
    const origin = parent && tree.parent(node) === getNodeId(parent) ? path[depth - 1] : undefined;
    const offset = origin ? { x: placement.x[node], y: placement.y[node] } : layoutModel.centre(node);
    path[depth] = { x: (origin?.x ?? 0) + offset.x * spread, y: (origin?.y ?? 0) - offset.y * spread };
  };
  const leave = ({ topic, depth }: Visit): void => {
    const { x, y, content } = path[depth];
    const node = getNodeId(topic);
    const width = topic.textWidth
      ? Math.round(topic.textWidth) + CARD_PADDING
      : toCardLength(appearance.halfWidth(node), MIN_CARD.width);
    const height = toCardLength(appearance.halfHeight(node), MIN_CARD.height);
    const [minX, minY] = [Math.round(x - width / 2), Math.round(y - height / 2)];
    const box =
      content && topic.shape === 'group'
        ? padded(content, GROUP_PADDING)
        : { minX, minY, maxX: minX + width, maxY: minY + height };
    frames.set(topic.id, { ...box, id: topic === roots[0] ? TITLE_ID : String(topic.id) });
    if (depth > 0) path[depth - 1].content = unionOf(unionOf(box, content), path[depth - 1].content);
  };
  walk(roots, enter, leave);
  return frames;
}

function toCardContent(topic: Topic, report: Report): object {
  const { text, markup, shape, url, image } = topic;
  if (shape === 'group') {
    if (markup || url || image) report.skipped('formatting, links and pictures in the titles of groups');
    return { type: 'group', label: markup ? markupToWords(text) : text };
  }
  if (shape !== undefined && shape !== 'box') report.skipped('“shape” properties');
  if ((topic.textAlign ?? 'left') !== 'left') report.skipped('alignments of texts');
  return url === text && !image ? { type: 'link', url } : { type: 'text', text: topicToCard(topic) };
}

function toEdge(start: Frame, end: Frame, { label, color, arrow }: TopicLinkFields): object {
  const across = end.minX + end.maxX - start.minX - start.maxX;
  const down = end.minY + end.maxY - start.minY - start.maxY;
  const isVertical = Math.abs(down) > 3 * Math.abs(across);
  const sides = isVertical ? ['bottom', 'top'] : ['right', 'left'];
  const [fromSide, toSide] = (isVertical ? down : across) < 0 ? sides.reverse() : sides;
  const { atStart, atEnd } = arrowEnds(arrow);
  const [fromEnd, toEnd] = [atStart ? 'arrow' : undefined, atEnd ? undefined : 'none'];
  return {
    fromNode: start.id,
    fromSide,
    fromEnd,
    toNode: end.id,
    toSide,
    toEnd,
    color: writeColor(color),
    label,
  };
}
