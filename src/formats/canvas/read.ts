/** Reads JSON Canvas. Its nodes ("cards") become free topics in the same places, and its edges become cross links. */
import { isBlock, isRecordBlock, numberOf, type Data } from '../../syntax/data.ts';
import type { Source } from '../codec.ts';
import { FormatError } from '../errors.ts';
import { fieldAt, itemsAt, readJson, textAt } from '../json/read.ts';
import { setRichText } from '../markup/rich-text.ts';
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
import { spreadCards } from './spread-cards.ts';

/** A canvas has no tree, so Thinker marks the title and the branches in ids, which other editors preserve. */
export const TITLE_ID = 'thinker-title';
export const BRANCH_PREFIX = 'thinker-branch-';

/** The format numbers six colours, and leaves their shades to each program. */
const PRESET_COLORS = ['#e5484d', '#f08c2e', '#e3c01c', '#3fb36b', '#2cb8c6', '#9a6be0'];
const CARD_TYPES = new Set(['text', 'file', 'link', 'group']);
/** A card's standard fields. Any others become attributes. */
const STANDARD_FIELD = /^(?:id|type|x|y|width|height|color|text|file|subpath|url|label|thinkerColorSlot)$/;
const TITLE_GAP = 140;
const GROUP_LABEL_GAP = 24;

/** A card is larger than a node with the same text, so a map with branches is spread out on a canvas. */
export function spreadFactor(roots: readonly Topic[]): number {
  return roots.some(({ children }) => children.length > 0) ? 2 : 1;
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
  const cards = itemsAt(nodes).map((card) => readCard(card, context));
  const edges = itemsAt(data, 'edges');
  const ownTitle = cards.find(({ id }) => id === TITLE_ID);
  const title = ownTitle ?? { ...context.createTitle(), position: positionAbove(cards) };
  if (!ownTitle) {
    for (const card of cards) card.shape ??= 'box';
    context.report.skipped('sizes of cards', cards.length);
  }
  const map = restoreBranches(cards, edges, title);
  makePositionsRelative(map.roots);
  if (!ownTitle) spreadCards(map);
  return map;
}

function readCard(card: Data, context: ReadContext): Topic {
  const { report } = context;
  if (!isRecordBlock(card)) throw new FormatError('Each of the “nodes” of a canvas must be a record');
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => {
    const number = numberOf(fieldAt(card, key)) ?? Number(textAt(card, key));
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
    report.changed('positions and sizes that are not numbers, taken as 0');
    return 0;
  });
  const isGroup = textAt(card, 'type') === 'group';
  const file = textAt(card, 'file');
  const topic = context.createTopic();
  topic.id = textAt(card, 'id');
  topic.url = textAt(card, 'url');
  topic.color = readColor(card);
  topic.colorSlot = parseColorSlot(textAt(card, 'thinkerColorSlot'));
  if (isGroup) topic.shape = 'text';
  topic.position = { x: x + width / 2, y: -(isGroup ? y - GROUP_LABEL_GAP : y + height / 2) };
  const markdown = textAt(card, 'text');
  if (markdown !== undefined) setRichText(topic, cardToRichText(markdown), report);
  else topic.text = textAt(card, 'label') ?? file?.slice(file.lastIndexOf('/') + 1) ?? topic.url ?? '';
  if (file !== undefined) addAttribute(topic, 'file', file + (textAt(card, 'subpath') ?? ''));
  if (isGroup) report.changed('groups, kept as labels without their frames');
  for (const { key, value } of card.entries) {
    const isBlank = isBlock(value) && value.entries.length === 0;
    if (key !== null && !STANDARD_FIELD.test(key) && !isBlank) addAttribute(topic, key, value);
  }
  return topic;
}

function readColor(data: Data): string | undefined {
  const color = textAt(data, 'color') ?? '';
  return /^[1-6]$/.test(color) ? PRESET_COLORS[Number(color) - 1] : color || undefined;
}

function positionAbove(cards: readonly Topic[]): Topic['position'] {
  let [left, right, top] = [Infinity, -Infinity, -Infinity];
  for (const { position: { x, y } = { x: 0, y: 0 } } of cards) {
    [left, right, top] = [Math.min(left, x), Math.max(right, x), Math.max(top, y)];
  }
  return { x: Math.round((left + right) / 2), y: top + TITLE_GAP };
}

/** Edges that Thinker wrote for branches become branches again, unless editing has made a loop or a second parent. */
function restoreBranches(cards: readonly Topic[], edges: readonly Data[], title: Topic): TopicMap {
  const byId = new Map(cards.toReversed().map((card) => [card.id, card]));
  /** Maps each child to an ancestor. Paths are shortened as in union-find, so that finding a root stays cheap. */
  const ancestors = new Map<Topic, Topic>();
  const findRoot = (topic: Topic): Topic => {
    let top = topic;
    for (let next = ancestors.get(top); next; next = ancestors.get(top)) top = next;
    if (top !== topic) ancestors.set(topic, top);
    return top;
  };
  const crossLinks: CrossLink[] = [];
  for (const edge of edges) {
    const [from, to] = [textAt(edge, 'fromNode') ?? '', textAt(edge, 'toNode') ?? ''];
    const arrow = arrowOf(textAt(edge, 'fromEnd') === 'arrow', textAt(edge, 'toEnd') !== 'none');
    const fields = { label: textAt(edge, 'label'), color: readColor(edge), arrow };
    const [parent, child] = [byId.get(from), byId.get(to)];
    const isMarked = textAt(edge, 'id')?.startsWith(BRANCH_PREFIX);
    const needsParent = child && child !== title && !ancestors.has(child);
    if (isMarked && parent && needsParent && findRoot(parent) !== child) {
      parent.children.push(Object.assign(child, { branch: fields }));
      ancestors.set(child, parent);
    } else crossLinks.push({ ...fields, from, to });
  }
  const free = cards.filter((card) => card !== title && !ancestors.has(card));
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
