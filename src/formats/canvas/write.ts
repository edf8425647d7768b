/** Writes JSON Canvas: a card for each node, placed as Thinker draws it when unfolded, and an edge for each link. */
import type { Id } from '../../world/records.ts';
import { addLinkAndImage, textToMarkdown } from '../markup/markdown-inline.ts';
import { getNodeId, type WriteContext } from '../topics/from-world.ts';
import { arrowEnds, walk, type TopicLinkFields, type Topic, type TopicMap } from '../topics/topic.ts';
import { layOutWorld } from '../lay-out-world.ts';
import { BRANCH_PREFIX, spreadFactor, TITLE_ID } from './read.ts';
import { textToCard } from './card-text.ts';

/** The size that one line of text needs in Obsidian. */
const MIN_CARD = { width: 90, height: 50 };

/** A card's id and its centre, with y down. */
type CardCentre = { readonly id: string; readonly x: number; readonly y: number };

export function writeCanvas({ roots, crossLinks }: TopicMap, { world, evaluator }: WriteContext): string {
  const parents: Id[] = [];
  walk(roots, ({ topic }) => topic.children.length > 0 && parents.push(getNodeId(topic)));
  const layoutModel = layOutWorld(world, evaluator, parents);
  const spread = spreadFactor(roots);
  const toCardLength = (half: number, min: number): number =>
    2 * Math.round(Math.max(min / 2, half * spread));
  const centres = new Map<string | undefined, CardCentre>();
  const cards: object[] = [];
  const edges: object[] = [];
  const addEdge = (id: string, from: Topic['id'], to: Topic['id'], fields: TopicLinkFields): void => {
    const [start, end] = [centres.get(from), centres.get(to)];
    if (start && end) edges.push({ id, ...toEdge(start, end, fields) });
  };
  walk(roots, ({ topic, parent }) => {
    const node = getNodeId(topic);
    // Positions are relative to the parent. Adding to the parent's centre saves a walk to the root for each node.
    const parentCentre =
      parent && layoutModel.tree.parent(node) === getNodeId(parent) ? centres.get(parent.id) : undefined;
    const offset = parentCentre
      ? { x: layoutModel.placement.x[node], y: layoutModel.placement.y[node] }
      : layoutModel.centre(node);
    const id = topic === roots[0] ? TITLE_ID : String(topic.id);
    const centre = {
      id,
      x: (parentCentre?.x ?? 0) + offset.x * spread,
      y: (parentCentre?.y ?? 0) - offset.y * spread,
    };
    centres.set(topic.id, centre);
    const width = toCardLength(layoutModel.appearance.halfWidth(node), MIN_CARD.width);
    const height = toCardLength(layoutModel.appearance.halfHeight(node), MIN_CARD.height);
    const box = { x: Math.round(centre.x - width / 2), y: Math.round(centre.y - height / 2), width, height };
    cards.push({
      id,
      ...toCardContent(topic),
      ...box,
      color: topic.color,
      thinkerColorSlot: topic.colorSlot,
    });
    if (parent) addEdge(BRANCH_PREFIX + node, parent.id, topic.id, { arrow: 'none', ...topic.branch });
  });
  for (const [index, link] of crossLinks.entries())
    addEdge(`link-${index + 1}`, link.from, link.to, { arrow: 'to', ...link });
  const toJsonLines = (items: readonly object[]): string =>
    items.map((item) => `\n\t\t${JSON.stringify(item)}`).join(',');
  return `{\n\t"nodes":[${toJsonLines(cards)}\n\t],\n\t"edges":[${toJsonLines(edges)}\n\t]\n}\n`;
}

function toCardContent({ text, url, image }: Topic): object {
  if (url === text && !image) return { type: 'link', url };
  return {
    type: 'text',
    text: url || image ? addLinkAndImage(textToMarkdown(text), url, image) : textToCard(text),
  };
}

function toEdge(start: CardCentre, end: CardCentre, { label, color, arrow }: TopicLinkFields): object {
  const [across, down] = [end.x - start.x, end.y - start.y];
  const isVertical = Math.abs(down) > 3 * Math.abs(across);
  const sides = isVertical ? ['bottom', 'top'] : ['right', 'left'];
  const [fromSide, toSide] = (isVertical ? down : across) < 0 ? sides.reverse() : sides;
  const { atStart, atEnd } = arrowEnds(arrow);
  const [fromEnd, toEnd] = [atStart ? 'arrow' : undefined, atEnd ? undefined : 'none'];
  return { fromNode: start.id, fromSide, fromEnd, toNode: end.id, toSide, toEnd, color, label };
}
