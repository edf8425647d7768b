/** Writes JSON Canvas: a card for each node, placed as Thinker draws it when unfolded, and an edge for each link. */
import type { Id } from '../../world/records.ts';
import { decorate, markdownOfText } from '../markup/markdown-inline.ts';
import { nodeOfTopic, type Conversion } from '../topics/from-world.ts';
import { arrowEnds, walk, type LinkLook, type Topic, type TopicMap } from '../topics/topic.ts';
import { unfoldedLayout } from '../unfolded-layout.ts';
import { BRANCH_PREFIX, spreadFactor, TITLE_ID } from './read.ts';
import { cardOfText } from './text.ts';

/** The size that one line of text needs in Obsidian. */
const SMALLEST_CARD = { width: 90, height: 50 };

/** A card's id and its centre, with y down. */
type Spot = { readonly id: string; readonly x: number; readonly y: number };

export function writeCanvas({ roots, crossLinks }: TopicMap, { world, evaluator }: Conversion): string {
  const layoutModel = unfoldedLayout(world, evaluator, parentsAmong(roots));
  const spread = spreadFactor(roots);
  const toCardLength = (half: number, min: number): number =>
    2 * Math.round(Math.max(min / 2, half * spread));
  const spots = new Map<string | undefined, Spot>();
  const cards: object[] = [];
  const edges: object[] = [];
  const addEdge = (id: string, from: string | undefined, to: string | undefined, look: LinkLook): void => {
    const [start, end] = [spots.get(from), spots.get(to)];
    if (start && end) edges.push({ id, ...edgeBetween(start, end, look) });
  };
  walk(roots, ({ topic, parent }) => {
    const node = nodeOfTopic(topic);
    // Positions are relative to the parent. Adding to the parent's centre saves a walk to the root for each node.
    const above =
      parent && layoutModel.tree.parent(node) === nodeOfTopic(parent) ? spots.get(parent.id) : undefined;
    const offset = above
      ? { x: layoutModel.placement.x[node], y: layoutModel.placement.y[node] }
      : layoutModel.centre(node);
    const id = topic === roots[0] ? TITLE_ID : String(topic.id);
    const spot = { id, x: (above?.x ?? 0) + offset.x * spread, y: (above?.y ?? 0) - offset.y * spread };
    spots.set(topic.id, spot);
    const width = toCardLength(layoutModel.looks.halfWidth(node), SMALLEST_CARD.width);
    const height = toCardLength(layoutModel.looks.halfHeight(node), SMALLEST_CARD.height);
    const box = { x: Math.round(spot.x - width / 2), y: Math.round(spot.y - height / 2), width, height };
    cards.push({ id, ...contentOf(topic), ...box, color: topic.color });
    if (parent) addEdge(BRANCH_PREFIX + node, parent.id, topic.id, { arrow: 'none', ...topic.branch });
  });
  for (const [index, link] of crossLinks.entries())
    addEdge(`link-${index + 1}`, link.from, link.to, { arrow: 'to', ...link });
  const listed = (items: readonly object[]): string =>
    items.map((item) => `\n\t\t${JSON.stringify(item)}`).join(',');
  return `{\n\t"nodes":[${listed(cards)}\n\t],\n\t"edges":[${listed(edges)}\n\t]\n}\n`;
}

function parentsAmong(roots: readonly Topic[]): Id[] {
  const parents: Id[] = [];
  walk(roots, ({ topic }) => {
    if (topic.children.length > 0) parents.push(nodeOfTopic(topic));
  });
  return parents;
}

function contentOf({ text, url, image }: Topic): object {
  if (url === text && !image) return { type: 'link', url };
  return { type: 'text', text: url || image ? decorate(markdownOfText(text), url, image) : cardOfText(text) };
}

function edgeBetween(start: Spot, end: Spot, { label, color, arrow }: LinkLook): object {
  const [across, down] = [end.x - start.x, end.y - start.y];
  const isUpright = Math.abs(down) > 3 * Math.abs(across);
  const sides = isUpright ? ['bottom', 'top'] : ['right', 'left'];
  const [fromSide, toSide] = (isUpright ? down : across) < 0 ? sides.reverse() : sides;
  const { atStart, atEnd } = arrowEnds(arrow);
  const [fromEnd, toEnd] = [atStart ? 'arrow' : undefined, atEnd ? undefined : 'none'];
  return { fromNode: start.id, fromSide, fromEnd, toNode: end.id, toSide, toEnd, color, label };
}
