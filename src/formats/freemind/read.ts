/** Reads the XML maps of FreeMind and Freeplane. */
import type { Side } from '../../layout/direction.ts';
import type { Source } from '../codec.ts';
import { FormatError } from '../errors.ts';
import { childNamed, childrenNamed, parseXml, type XmlElement } from '../markup/xml.ts';
import type { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import type { CrossLink, Topic, TopicMap } from '../topics/topic.ts';
import { placeFloatingTopics } from '../xmind/floating-topics.ts';
import { readArrowLink } from './arrow-links.ts';
import { readFontSizes, type FontSizes } from './font-sizes.ts';
import { countNumbers, readNumbering } from './numbering.ts';
import { isPlacedAutomatically, offsetsOf, readPosition } from './places.ts';
import { readContent } from './read-content.ts';
import { readMapLook, readStyle, type StyledNode } from './read-style.ts';
import { hookNamed, lookupIn, MapStyles, type Lookup } from './styles.ts';
import { CLOSER_HOOK, OPENER_HOOK, readSummaries } from './summaries.ts';
import { ROUTES } from './vocabulary.ts';

const USUAL_FONT_SIZE = 12;

export function readFreeMind({ text }: Source, context: ReadContext): TopicMap {
  const { report } = context;
  const map = parseXml(text, report, 'richcontent');
  if (map.name !== 'map')
    throw new FormatError(`A FreeMind file starts with <map>, but this with <${map.name}>`);
  report.skipped("Coggle's floating branches", childrenNamed(map, 'x-coggle-rootnode').length);
  const styles = new MapStyles(childNamed(map, 'node'));
  reportSettings(styles, report);
  const nodes = listNodes(map, styles, context);
  const version = map.attributes.get('version');
  const look = readMapLook(nodes, styles.defaults, version !== undefined);
  const crossLinks: CrossLink[] = [];
  for (const node of nodes) {
    readContent(node, report);
    // FreeMind spreads the branches that name no side, and Freeplane has them on the right.
    if (version?.startsWith('freeplane') && node.parent && !node.parent.parent) node.topic.side ??= 'right';
    readStyle(node, look, report);
    for (const arrow of childrenNamed(node.element, 'arrowlink'))
      crossLinks.push(readArrowLink(arrow, node.topic.id ?? '', report));
  }
  fillInClones(nodes, report);
  const floating = attachToParents(nodes, report);

  const topicsWith = (hook: string): Set<Topic> =>
    new Set(nodes.filter(({ element }) => hookNamed(element, hook)).map(({ topic }) => topic));
  const hooks = { openers: topicsWith(OPENER_HOOK), closers: topicsWith(CLOSER_HOOK) };
  for (const { topic } of nodes.toReversed()) readSummaries(topic, hooks, report);

  if (nodes.length === 0) context.refuseEmpty('FreeMind map', '<node>');
  const title = context.toSingleRoot(nodes.filter(({ parent }) => !parent).map(({ topic }) => topic));
  if (look.isClassic) title.theme = 'classic';
  keepToOneSide(title);
  const roots = [title].concat(floating);
  const numbered = nodes.filter(({ resolved }) => resolved('NUMBERED') === 'true');
  readNumbering(roots, countNumbers(numbered), report);
  readFontSizes(roots, fontSizesOf(nodes, styles), report);
  placeFloatingTopics([roots.filter((root) => root === title || root.position)], report);
  return { roots, crossLinks };
}

function fontSizesOf(nodes: readonly StyledNode[], { defaults }: MapStyles): FontSizes {
  const sizeIn = (lookup: Lookup): number => Math.max(0, Number(lookup('SIZE', 'font')) || 0);
  const byDefault = sizeIn(lookupIn(defaults)) || USUAL_FONT_SIZE;
  const sized = nodes.map(({ topic, chosen }) => [topic, sizeIn(chosen) || byDefault] as const);
  return { byTopic: new Map(sized.filter(([, size]) => size !== byDefault)), byDefault };
}

function reportSettings({ settings }: MapStyles, report: Report): void {
  const background = settings?.attributes.get('background') ?? '#ffffff';
  if (!/^#f{6}/i.test(background)) report.skipped("the map's background");
  const rules = childrenNamed(childNamed(settings, 'conditional_styles'), 'conditional_style');
  report.skipped('styles that depend on a condition', rules.length);
}

/** Lists parents before their children. Only a <node> in a <node> is followed, which leaves out the samples in styles. */
function listNodes(map: XmlElement, styles: MapStyles, context: ReadContext): StyledNode[] {
  const { defaults } = styles;
  const nodes: StyledNode[] = [];
  const queue = childrenNamed(map, 'node').map((element) => ({
    element,
    parent: undefined as StyledNode | undefined,
    depth: 0,
  }));
  for (const [index, { element, parent, depth }] of queue.entries()) {
    for (const each of [element, ...element.children]) addUpperCaseNames(each.attributes);
    const topic = context.createTopic();
    // A node with no ID can still start an arrow. No ID in a file holds a NUL, so this id is unique.
    topic.id = element.attributes.get('ID') ?? `\0${index}`;
    if (styles.lacksStyleOf(element)) context.report.skipped('named styles that the file does not define');
    const sources = styles.chosenFor(element, depth);
    const chosen = lookupIn(sources);
    const isFloating =
      depth === 1 && !!hookNamed(element, 'FreeNode') && !ROUTES.read(chosen('STYLE', 'edge'));
    const node = {
      isFloating,
      element,
      topic,
      parent,
      sources,
      chosen,
      resolved: lookupIn([...sources, ...defaults]),
    };
    nodes.push(node);
    for (const child of childrenNamed(element, 'node'))
      queue.push({ element: child, parent: node, depth: depth + 1 });
  }
  return nodes;
}

/** FreeMind takes `text` for `TEXT`, and some programs write it so. */
function addUpperCaseNames(attributes: Map<string, string>): void {
  for (const [name, value] of attributes) {
    if (!attributes.has(name.toUpperCase())) attributes.set(name.toUpperCase(), value);
  }
}

/** Freeplane stores a clone's content only in the original node. */
function fillInClones(nodes: readonly StyledNode[], report: Report): void {
  let topicsById: Map<string | undefined, Topic> | undefined;
  for (const { element, topic } of nodes) {
    const { attributes } = element;
    const original =
      attributes.get('TREE_ID') ?? attributes.get('CONTENT_ID') ?? attributes.get('REFERENCE_ID');
    if (original === undefined) continue;
    topicsById ??= new Map(nodes.map((node) => [node.topic.id, node.topic]));
    const { id, children, folded, branch, side, colorSlot } = topic;
    if (topic.text === '')
      Object.assign(topic, topicsById.get(original), { id, children, folded, branch, side, colorSlot });
    report.changed('clones, kept as copies');
  }
}

/** Builds the tree, and returns the floating topics. Other free nodes are pinned. */
function attachToParents(nodes: readonly StyledNode[], report: Report): Topic[] {
  const floating: Topic[] = [];
  const sides = new Map<StyledNode, Side>();
  for (const node of nodes) {
    const { element, topic, parent, isFloating } = node;
    if (!parent) continue;
    const isMainBranch = !parent.parent;
    const side = (isMainBranch ? topic.side : sides.get(parent)) ?? 'right';
    sides.set(node, side);
    if (!isMainBranch) topic.side = undefined;
    const own = lookupIn([element]);
    const isFree = hookNamed(element, 'FreeNode') !== undefined;
    const isPlaced = offsetsOf(own).some((offset) => offset !== undefined) && !isPlacedAutomatically(own);
    if (isFree) {
      if (isPlaced) topic.position = readPosition(own, topic, parent.topic, side);
      topic.side = undefined;
    } else if (offsetsOf(own).some(Boolean)) report.changed('gaps that were set by hand, left to the layout');
    if (isFloating) {
      if (topic.position && childNamed(element, 'node')) topic.layout ??= side;
      floating.push(topic);
    } else parent.topic.children.push(topic);
  }
  return floating;
}

/** A map whose branches are all on one side gets that side's layout, so that new branches go there too. */
function keepToOneSide(title: Topic): void {
  const branches = title.children.filter(({ position }) => !position);
  const side = branches.at(0)?.side;
  if (branches.length > 1 && branches.every((branch) => branch.side === side)) title.layout ??= side;
  if ((title.layout ?? 'sides') !== 'sides') for (const branch of branches) branch.side = undefined;
}
