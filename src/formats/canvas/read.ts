/**
 * Reads JSON Canvas. Its nodes ("cards") become free topics in the same places, or children of the groups that they lie
 * in. Its edges become cross links.
 */
import { isBlock, isRecordBlock, numberOf, type Data } from '../../syntax/data.ts';
import type { Source } from '../codec.ts';
import { FormatError } from '../errors.ts';
import { fieldAt, itemsAt, readJson, textAt } from '../json/read.ts';
import { setRichText } from '../markup/rich-text.ts';
import { removeWikiComments, unwrapWikiLinks } from '../markup/wiki-marks.ts';
import { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import {
  addAttribute,
  arrowOf,
  parseColorSlot,
  walk,
  type CrossLink,
  type Topic,
  type TopicMap,
  type Visit,
} from '../topics/topic.ts';
import { cardToRichText } from './card-text.ts';
import { readColor, toCardTint } from './colors.ts';
import { findEnclosingGroups, type Card } from './groups.ts';
import { spreadCards } from './spread-cards.ts';

/** A canvas has no tree, so Thinker marks the title and the branches in ids, which other editors preserve. */
export const TITLE_ID = 'thinker-title';
export const BRANCH_PREFIX = 'thinker-branch-';

const CARD_TYPES = new Set(['text', 'file', 'link', 'group']);
/** A card's standard fields. Any others become attributes. */
const STANDARD_FIELD =
  /^(?:id|type|x|y|width|height|color|text|file|subpath|url|label|thinkerColorSlot|thinkerKeepsWidth)$/;
const TITLE_GAP = 90;
/** How much wider a card is than its text. */
export const CARD_PADDING = 34;
const MIN_TEXT_WIDTH = 40;
/** The height that a card may have to spare without its author having meant anything by it. */
const MAX_USUAL_SPACE = 100;

/** A card is larger than a node with the same text, so a map with branches is spread out on a canvas. */
export function spreadFactor(roots: readonly Topic[]): number {
  let hasBranches = false;
  walk(roots, ({ parent }) => (hasBranches ||= parent !== undefined && parent.shape !== 'group'));
  return hasBranches ? 2 : 1;
}

export function isCanvas(json: string): boolean {
  if (!json.includes('"nodes"') || !json.includes('"width"')) return false;
  const cards = itemsAt(readJson(json, new Report()), 'nodes');
  const isCard = (card: Data): boolean =>
    CARD_TYPES.has(textAt(card, 'type') ?? '') && ['id', 'x', 'y', 'width'].every((key) => textAt(card, key));
  return cards.length > 0 && cards.every(isCard);
}

export function readCanvas({ text }: Source, context: ReadContext): TopicMap {
  // Obsidian leaves a new canvas as an empty file.
  const data = readJson(text.trim() === '' ? '{}' : text, context.report);
  const isEmpty =
    isRecordBlock(data) && data.entries.every(({ key }) => key === 'edges' || key === 'metadata');
  const nodes = fieldAt(data, 'nodes');
  if (!isEmpty && !(isBlock(nodes) && nodes.kind === 'list')) {
    throw new FormatError('A JSON Canvas is a record with a list of “nodes”, and this is not one');
  }
  if (itemsAt(nodes).length === 0) context.refuseEmpty('canvas', 'card');
  const isOwn = itemsAt(nodes).some((card) => textAt(card, 'id') === TITLE_ID);
  const cards = itemsAt(nodes).map((card) => readCard(card, isOwn, context));
  const title = cards.find(({ topic }) => topic.id === TITLE_ID)?.topic ?? {
    ...context.createTitle(),
    position: positionAbove(cards),
  };
  const map = buildTree(cards, itemsAt(data, 'edges'), title);
  makePositionsRelative(map.roots);
  if (!isOwn) {
    for (const link of map.crossLinks) link.line = 'solid';
    reportShrunkCards(cards, spreadCards(map), context.report);
  }
  return map;
}

/** A node has its card's `text width`, and is as tall as its text. That matters where the card was mostly empty. */
function reportShrunkCards(
  cards: readonly Card[],
  heights: ReadonlyMap<Topic, number>,
  report: Report,
): void {
  for (const { topic, minY, maxY } of cards) {
    const showsNoText = topic.shape === 'group' ? topic.children.length > 0 : topic.textWidth === undefined;
    const height = heights.get(topic) ?? Infinity;
    if (!showsNoText && maxY - minY > Math.max(2 * height, height + MAX_USUAL_SPACE))
      report.changed('tall cards, made to fit their text');
  }
}

/** `isOwn` says that Thinker wrote the canvas, and chose the sizes of its cards. */
function readCard(card: Data, isOwn: boolean, context: ReadContext): Card {
  const { report } = context;
  if (!isRecordBlock(card)) throw new FormatError('Each of the “nodes” of a canvas must be a record');
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => {
    const number = numberOf(fieldAt(card, key)) ?? Number(textAt(card, key));
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
    report.changed('positions and sizes that are not numbers, taken as 0');
    return 0;
  });
  const type = textAt(card, 'type');
  const file = textAt(card, 'file');
  const topic = context.createTopic();
  topic.id = textAt(card, 'id');
  topic.url = textAt(card, 'url');
  topic.color = isOwn ? readColor(card) : toCardTint(readColor(card));
  topic.colorSlot = parseColorSlot(textAt(card, 'thinkerColorSlot'));
  topic.shape = type === 'group' ? 'group' : isOwn ? undefined : 'box';
  topic.position = { x: x + width / 2, y: -(y + height / 2) };
  const markdown = textAt(card, 'text');
  const targets: string[] = [];
  if (markdown !== undefined)
    setRichText(
      topic,
      cardToRichText(unwrapWikiLinks(removeWikiComments(markdown, report), targets)),
      report,
    );
  else topic.text = textAt(card, 'label') ?? file?.slice(file.lastIndexOf('/') + 1) ?? topic.url ?? '';
  for (const target of new Set(targets)) addAttribute(topic, 'links to', target);
  if (file !== undefined) addAttribute(topic, 'file', file + (textAt(card, 'subpath') ?? ''));
  if (markdown !== undefined && (!isOwn || fieldAt(card, 'thinkerKeepsWidth') === true))
    topic.textWidth = Math.max(MIN_TEXT_WIDTH, Math.round(width - CARD_PADDING));
  if (!isOwn && topic.text.includes('\n')) topic.textAlign ??= 'left';
  if (!isOwn && (type === 'file' || type === 'link')) report.skipped('previews of files and web pages');
  for (const { key, value } of card.entries) {
    const isBlank = isBlock(value) && value.entries.length === 0;
    if (key !== null && !STANDARD_FIELD.test(key) && !isBlank) addAttribute(topic, key, value);
  }
  return { topic, minX: x, minY: y, maxX: x + width, maxY: y + height };
}

function positionAbove(cards: readonly Card[]): Topic['position'] {
  let [left, right, top] = [Infinity, -Infinity, -Infinity];
  for (const { minX, maxX, minY } of cards)
    [left, right, top] = [Math.min(left, minX), Math.max(right, maxX), Math.max(top, -minY)];
  return { x: Math.round((left + right) / 2), y: top + TITLE_GAP };
}

/**
 * Edges that Thinker wrote for branches become branches again, unless editing has made a loop or a second parent. Other
 * cards go into the groups that they lie in.
 */
function buildTree(cards: readonly Card[], edges: readonly Data[], title: Topic): TopicMap {
  const topics = cards.map(({ topic }) => topic);
  const byId = new Map(topics.toReversed().map((topic) => [topic.id, topic]));
  /** Maps each child to an ancestor. Paths are shortened as in union-find, so that finding a root stays cheap. */
  const ancestors = new Map<Topic, Topic>();
  const findRoot = (topic: Topic): Topic => {
    let top = topic;
    for (let next = ancestors.get(top); next; next = ancestors.get(top)) top = next;
    if (top !== topic) ancestors.set(topic, top);
    return top;
  };
  const adopt = (parent: Topic, child: Topic): boolean => {
    if (child === title || ancestors.has(child) || findRoot(parent) === child) return false;
    parent.children.push(child);
    ancestors.set(child, parent);
    return true;
  };
  const crossLinks: CrossLink[] = [];
  for (const edge of edges) {
    const [from, to] = [textAt(edge, 'fromNode') ?? '', textAt(edge, 'toNode') ?? ''];
    const arrow = arrowOf(textAt(edge, 'fromEnd') === 'arrow', textAt(edge, 'toEnd') !== 'none');
    const fields = { label: textAt(edge, 'label'), color: readColor(edge), arrow };
    const [parent, child] = [byId.get(from), byId.get(to)];
    const isMarked = textAt(edge, 'id')?.startsWith(BRANCH_PREFIX);
    if (isMarked && parent && child && adopt(parent, child)) child.branch = fields;
    else crossLinks.push({ ...fields, from, to });
  }
  for (const [topic, group] of findEnclosingGroups(cards)) adopt(group, topic);
  const free = topics.filter((topic) => topic !== title && !ancestors.has(topic));
  return { roots: [title].concat(free), crossLinks };
}

function makePositionsRelative(roots: readonly Topic[]): void {
  const spread = spreadFactor(roots);
  const convert = ({ topic, parent = roots[0] }: Visit): void => {
    const [own, origin] = [topic.position, parent.position];
    if (!own || !origin || topic === roots[0]) topic.position = undefined;
    else topic.position = { x: (own.x - origin.x) / spread, y: (own.y - origin.y) / spread };
  };
  // Children are converted before their parent, and the title last, so that each origin is still absolute.
  walk(roots.toReversed(), () => {}, convert);
}
