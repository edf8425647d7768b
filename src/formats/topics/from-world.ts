/** Converts a world to topics for a writer, and reports whatever the writer's format cannot carry. */
import { markupToWords } from '../../markup/parse.ts';
import { knownProperty } from '../../meta/appearance-properties.ts';
import { builtInProperty } from '../../meta/built-in.ts';
import type { Evaluator } from '../../meta/evaluator.ts';
import { isBlock, isRecordBlock, lookUp, textOf, type Data } from '../../syntax/data.ts';
import { isGeneratedName } from '../../world/names.ts';
import {
  captionOf,
  isChildLink,
  nameOf,
  NO_ID,
  TOP,
  type Entity,
  type Id,
  type LinkRecord,
} from '../../world/records.ts';
import { parentNodeOf, targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { normalizeLineEnds } from '../decoding/line-ends.ts';
import { textAt } from '../json/read.ts';
import { XML_FORBIDDEN } from '../markup/escape.ts';
import type { Report } from '../report.ts';
import {
  asList,
  isLinkProperty,
  isNodeProperty,
  LINK_FIELDS,
  NODE_FIELDS,
  type LinkProperty,
  type NodeProperty,
} from './fields.ts';
import { fillInSides } from './sides.ts';
import { addAttribute, IMPORT_LAYOUT, type Topic, type TopicLinkFields, type TopicMap } from './topic.ts';

/** `attributes` are the user's own properties. A format with `all positions` places every node, and has no layouts. */
type Feature =
  | 'attributes'
  | 'all positions'
  | 'cross links'
  | 'child link colors'
  | 'child link labels'
  | 'control characters'
  | 'names';

/** What a format can carry besides the tree and its captions. The export reports the rest. */
export interface Capabilities {
  readonly properties: readonly NodeProperty[];
  /** Of all links. Colours and arrows go with the features. */
  readonly linkProperties?: readonly Exclude<LinkProperty, 'color' | 'arrow'>[];
  readonly features?: readonly Feature[];
}

export interface WriteContext extends Capabilities {
  readonly world: World;
  readonly evaluator: Evaluator;
  readonly report: Report;
}

/** A topic's id is this prefix and its node's id. */
const ID_PREFIX = 'ID_';

/** The properties of drawing whose names are everyday words. */
const MAY_BE_DATA: ReadonlySet<NodeProperty> = new Set(['side', 'font', 'numbering', 'boundary', 'theme']);

export function getNodeId({ id = '' }: Topic): Id {
  return Number(id.slice(ID_PREFIX.length));
}

export function worldToTopics(context: WriteContext): TopicMap {
  const { world, features, report } = context;
  const hasTopic = new Uint8Array(world.idLimit);
  const references: LinkRecord[] = [];
  /** Entities whose links are still to be followed, each with the topic that takes their children. */
  const queue: { source: Entity; topic: Topic }[] = [];
  const enqueue = (id: Id): Topic => {
    const topic = convertNode(id, context);
    hasTopic[id] = 1;
    queue.push({ source: world.node(id), topic });
    return topic;
  };
  const map: TopicMap = { roots: world.top.nodes.map(enqueue), crossLinks: [] };
  for (const { source, topic } of queue) {
    for (const linkId of source.links) {
      const link = world.link(linkId);
      if (link.meta) {
        report.skipped('meta links and the nodes under them');
        continue;
      }
      if (link.links.length > 0) queue.push({ source: link, topic });
      if (typeof link.target === 'string') references.push(link);
      else {
        if (source.kind === 'link') report.changed("children of links, moved to the link's source");
        topic.children.push(Object.assign(enqueue(link.target), { branch: convertLink(link, context) }));
      }
    }
  }
  const mainBranches = map.roots[0].children;
  if (context.properties.includes('side'))
    fillInSides(mainBranches, mainBranches.map(getNodeId), world, context.evaluator);
  report.skipped('comments', world.top.endComments?.length ?? 0);
  for (const link of references) {
    const target = targetOf(world, link);
    if (!features?.includes('cross links')) report.skipped('associative links');
    else if (target !== undefined && hasTopic[target] && hasTopic[link.owner]) {
      map.crossLinks.push({
        ...convertLink(link, context),
        from: ID_PREFIX + link.owner,
        to: ID_PREFIX + target,
      });
    } else report.skipped('associative links that do not join two nodes');
  }
  return map;
}

function convertLink(link: LinkRecord, context: WriteContext): TopicLinkFields | undefined {
  const { evaluator, features, linkProperties = [], report } = context;
  if (link.label === undefined && !link.comments && evaluator.hasOnlyDefaults(link.id)) return undefined;
  const isChild = isChildLink(link);
  const carriesLabel = !isChild || features?.includes('child link labels');
  const fields: TopicLinkFields = {};
  if (link.label !== undefined) {
    if (carriesLabel) fields.label = cleanText(captionOf(link), context);
    else report.skipped('labels of links to children');
  }
  for (const [key, value] of resolveProperties(link, context)) {
    if (key === 'markup' && knownProperty('link', key, value)) {
      if (fields.label !== undefined) fields.label = markupToWords(fields.label);
      report.skipped('formatting inside the labels of links');
      continue;
    }
    const isKnown =
      isLinkProperty(key) && knownProperty('link', key, value) && (isChild || key !== 'summary');
    const field = isKnown ? LINK_FIELDS[key] : undefined;
    const isCarried =
      (key === 'color' && (!isChild || features?.includes('child link colors'))) ||
      (key === 'arrow' && carriesLabel) ||
      linkProperties.some((carried) => carried === key);
    if (field && isCarried) field.set(fields, value, (text) => text);
    else report.skipped(field?.things ?? 'properties of links');
  }
  return fields;
}

function convertNode(id: Id, context: WriteContext): Topic {
  const node = context.world.node(id);
  const topic: Topic = { text: cleanText(captionOf(node), context), children: [], id: ID_PREFIX + id };
  for (const [key, value] of resolveProperties(node, context)) {
    if (key === 'attributes' && isRecordBlock(value)) {
      for (const entry of value.entries) addOwnProperty(topic, entry.key ?? '', entry.value, context);
    } else if (isNodeProperty(key) && hasMeaning(id, key, value, context))
      setField(topic, key, value, context);
    else if (builtInProperty('node', key) || key === 'protometa')
      context.report.skipped(`“${key}” properties`);
    else addOwnProperty(topic, key, value, context);
  }
  return topic;
}

/** Whether a property has a value that fits, on a node where drawing may read it. If not, it is the user's data. */
function hasMeaning(id: Id, key: NodeProperty, value: Data, { world, evaluator }: WriteContext): boolean {
  if (!knownProperty('node', key, value)) return false;
  if (key === 'theme' || key === 'units') return id === world.title.id;
  if (key !== 'side' && key !== 'color slot') return true;
  const parent = parentNodeOf(world, id);
  if (parent === NO_ID || world.node(parent).owner === TOP) return true;
  return key === 'side' && evaluator.get(parent, 'layout') === 'sides';
}

/** Yields properties with the values that they have after meta links and protometa. Built-in defaults are left out. */
export function* resolveProperties(
  entity: Entity,
  { evaluator, features, report }: Pick<WriteContext, 'evaluator' | 'features' | 'report'>,
): Generator<[string, Data]> {
  const propertyComments = entity.props.reduce((sum, { comments }) => sum + (comments?.length ?? 0), 0);
  report.skipped('comments', propertyComments + (entity.comments?.length ?? 0));
  if (!features?.includes('names') && !isGeneratedName(nameOf(entity) ?? '_')) report.skipped('“_id” names');
  if (evaluator.hasOnlyDefaults(entity.id)) return;
  for (const key of evaluator.propertyNames(entity.id)) {
    const resolved = key === 'value' ? undefined : evaluator.resolve(entity.id, key);
    const stored = lookUp(entity.props, key);
    if (resolved && resolved.source !== 'built in') yield [key, resolved.value];
    else if (stored !== undefined && key === 'value') yield [key, stored];
    else if (stored !== undefined) report.skipped('values of the wrong kind');
  }
}

function setField(topic: Topic, key: NodeProperty, value: Data, context: WriteContext): void {
  const { world, properties, features, report } = context;
  const isMainBranch = (): boolean => parentNodeOf(world, getNodeId(topic)) === world.title.id;
  if (!properties.includes(key) || (key === 'side' && !isMainBranch())) {
    dropField(topic, key, value, context);
    return;
  }
  NODE_FIELDS[key].set(topic, value, (text) => cleanText(text, context));
  if (key === 'image') {
    topic.image = textAt(lookUp(world.title.props, '_images'), topic.image ?? '');
    if (!topic.image) report.skipped('pictures that are missing');
  } else if (key === 'url' && topic.url?.startsWith('#') && features?.includes('cross links')) {
    // `#name` leads to a node, which other tools know by its topic's id.
    const target = world.resolveName(topic.url.slice(1));
    if (target !== undefined) topic.url = `#${ID_PREFIX}${target}`;
  }
}

/** Reports a property that the format has no place for, unless nothing is lost with it. */
function dropField(topic: Topic, key: NodeProperty, value: Data, context: WriteContext): void {
  const { features, report } = context;
  if (key === 'markup') topic.text = markupToWords(topic.text);
  const things = NODE_FIELDS[key].things ?? `“${key}” properties`;
  // What only drawing reads may be the user's own data as well, so it goes where such data goes.
  if (features?.includes('attributes') && MAY_BE_DATA.has(key) && !isBlock(value)) {
    addOwnProperty(topic, key, value, context);
    if (value !== false) report.changed(`${things}, written as attributes`);
    return;
  }
  const showsInPositions = (key === 'side' || key === 'layout') && features?.includes('all positions');
  const isGivenByImport = key === 'layout' && value === IMPORT_LAYOUT;
  if (showsInPositions || isGivenByImport || (key === 'boundary' && value === false)) return;
  report.skipped(things);
}

function addOwnProperty(topic: Topic, name: string, value: Data, context: WriteContext): void {
  const { features, report } = context;
  const values = asList(value);
  const clean = (text: string): string => cleanText(text, context);
  if (!features?.includes('attributes')) report.skipped('properties of your own');
  else if (values.length === 0 || values.some(isBlock)) report.skipped('properties that hold nested data');
  else for (const item of values) addAttribute(topic, clean(name), clean(textOf(item)));
}

/** Gives text LF line ends, and removes the control characters that the format cannot carry. */
export function cleanText(
  text: string,
  { features, report }: Pick<WriteContext, 'features' | 'report'>,
): string {
  let clean = normalizeLineEnds(text);
  if (!features?.includes('control characters')) clean = clean.replace(XML_FORBIDDEN, '');
  if (clean !== text) report.changed('texts with control characters, which were left out');
  return clean;
}
