/** Converts the topics that a reader made to a world. */
import { wordsOfMarkup } from '../../markup/libraries.ts';
import { EMPTY_ARRAY, type Entry } from '../../syntax/data.ts';
import { MAX_NODE_DEPTH } from '../../syntax/limits.ts';
import {
  DEFAULT_FORMATTING,
  type LinkData,
  type NodeData,
  type WorldSyntaxTree,
} from '../../syntax/syntax-tree.ts';
import { MultiMap } from '../../util/multi-map.ts';
import { tooDeepError } from '../errors.ts';
import { isScriptUrl } from '../markup/escape.ts';
import type { Report } from '../report.ts';
import { LINK_FIELDS, NODE_FIELDS, type Field } from './fields.ts';
import { isReservedKey, toOwnProperties } from './own-properties.ts';
import { findSidesToStore } from './sides.ts';
import {
  attributeValues,
  parseValue,
  walk,
  type Topic,
  type TopicLinkFields,
  type TopicMap,
  type Visit,
} from './topic.ts';

const NODE_ENTRIES = Object.entries(NODE_FIELDS);
const LINK_ENTRIES = Object.entries(LINK_FIELDS);

/** `layout` is given to the title, and to each other top-level node that has children. */
export function topicsToSyntaxTree(map: TopicMap, report: Report, layout?: string): WorldSyntaxTree {
  const { names, linksFrom } = resolveLinks(map, report);
  const images = new Map<string, string>();
  const nodes: NodeData[] = [];
  /** By depth, the links of the node being visited and of its ancestors. */
  const linksOnPath: LinkData[][] = [];

  let withStoredSide = new Set<Topic>();

  /** Returns the topic with the values that its properties will hold. */
  const asStored = (topic: Topic, isLaidOut: boolean): Topic => {
    const { image, url } = topic;
    if (image && !images.has(image)) images.set(image, `picture ${images.size + 1}`);
    const urlTarget = url?.startsWith('#') ? names.get(url.slice(1)) : undefined;
    const losesMarkup = topic.markup && attributeValues(topic, 'markup').length > 0;
    return {
      ...topic,
      text: losesMarkup ? wordsOfMarkup(topic.text) : topic.text,
      layout: topic.layout ?? (isLaidOut ? layout : undefined),
      side: withStoredSide.has(topic) ? topic.side : undefined,
      folded: (topic.folded && topic.children.length > 0) || undefined,
      url: urlTarget ? `#${urlTarget.name}` : safeUrl(url, report),
      image: image && images.get(image),
    };
  };

  const enter = ({ topic, depth }: Visit): void => {
    if (depth >= MAX_NODE_DEPTH) throw tooDeepError();
    if (depth === 0) withStoredSide = findSidesToStore(topic.children);
    const named = topic.id === undefined ? undefined : names.get(topic.id);
    const isLaidOut = depth === 0 && (nodes.length === 0 || topic.children.length > 0);
    const stored = asStored(topic, isLaidOut);
    const props = propertyEntries(stored, report);
    if (named?.topic === topic) props.unshift({ key: '_id', value: named.name });
    const links: LinkData[] = [];
    const node = { value: parseValue(stored.text), props: props.length > 0 ? props : EMPTY_ARRAY, links };
    if (depth === 0) nodes.push(node);
    else linksOnPath[depth - 1].push(linkTo(node, topic.branch ?? {}, 'none'));
    linksOnPath[depth] = links;
  };
  walk(map.roots, enter, ({ topic, depth }) => {
    for (const link of linksFrom.get(topic)) linksOnPath[depth].push(link);
  });

  if (images.size > 0) {
    const entries = Array.from(images, ([value, key]) => ({ key, value }));
    nodes[0].props = [...nodes[0].props, { key: '_images', value: { kind: 'record', entries } }];
  }
  return { kind: 'world', nodes, formatting: DEFAULT_FORMATTING };
}

function safeUrl(url: string | undefined, report: Report): string | undefined {
  if (!url || !isScriptUrl(url)) return url || undefined;
  report.skipped('links that could run a script');
  return undefined;
}

function linkTo(
  target: NodeData | string,
  fields: TopicLinkFields,
  defaultArrow: TopicLinkFields['arrow'],
): LinkData {
  const { label, arrow } = fields;
  const entries = fieldEntries(
    LINK_ENTRIES,
    arrow === defaultArrow ? { ...fields, arrow: undefined } : fields,
  );
  const props = entries.length > 0 ? entries : EMPTY_ARRAY;
  return { label: label ? parseValue(label) : undefined, meta: false, props, links: EMPTY_ARRAY, target };
}

function fieldEntries<Holder>(fields: readonly [string, Field<Holder>][], holder: Holder): Entry[] {
  const entries: Entry[] = [];
  for (const [key, field] of fields) {
    const value = field.get(holder);
    if (value !== undefined) entries.push({ key, value });
  }
  return entries;
}

/** An attribute with the name of an appearance property takes that property, since it is the user's data. */
function propertyEntries(topic: Topic, report: Report): Entry[] {
  const fields = fieldEntries(NODE_ENTRIES, topic);
  if (!topic.attributes) return fields;
  const attributes = attributeEntries(topic);
  const taken = new Set(attributes.map(({ key }) => key));
  const kept = fields.filter(({ key }) => !taken.has(key));
  report.skipped('styles that have the name of one of the topic’s attributes', fields.length - kept.length);
  return kept.concat(attributes);
}

function attributeEntries({ attributes = [] }: Topic): Entry[] {
  const values = attributes.map(([name, value]) => [name, parseValue(value)] as const);
  return toOwnProperties(values, (key) => isReservedKey('node', key));
}

interface ResolvedLinks {
  /** The topics that something refers to, by their ids in the file, each with the `_id` that it is given. */
  names: Map<string, { topic: Topic; name: string }>;
  linksFrom: MultiMap<Topic, LinkData>;
}

/** Names the targets of cross links and `#id` URLs after their first word, and makes the cross links. */
function resolveLinks({ roots, crossLinks }: TopicMap, report: Report): ResolvedLinks {
  const byId = new Map<string, Topic>();
  const urlTargets: string[] = [];
  walk(roots, ({ topic }) => {
    if (topic.id !== undefined && !byId.has(topic.id)) byId.set(topic.id, topic);
    if (topic.url?.startsWith('#')) urlTargets.push(topic.url.slice(1));
  });

  const names: ResolvedLinks['names'] = new Map();
  const uses = new Map<string, number>();
  const nameFor = (id: string): string | undefined => {
    const topic = byId.get(id);
    if (topic && !names.has(id)) {
      const word = /\p{L}[\p{L}\p{M}]{0,15}/u.exec(topic.text)?.[0].toLowerCase() ?? 'node';
      const count = (uses.get(word) ?? 0) + 1;
      uses.set(word, count);
      // The underscore marks a generated name, which is removed when nothing refers to it any more.
      names.set(id, { topic, name: count === 1 ? `_${word}` : `_${word}-${count}` });
    }
    return names.get(id)?.name;
  };

  const linksFrom = new MultiMap<Topic, LinkData>();
  for (const link of crossLinks) {
    const source = byId.get(link.from);
    const name = source && nameFor(link.to);
    if (source && name) linksFrom.add(source, linkTo(name, link, 'to'));
    else report.skipped('cross links that do not join two topics');
  }
  for (const id of urlTargets) nameFor(id);
  return { names, linksFrom };
}
