/** Converts a graph to a world: free nodes under a heading, joined by associative links. */
import { knownProperty } from '../../meta/appearance-properties.ts';
import { EMPTY_ARRAY, recordOf, type Data, type Entry } from '../../syntax/data.ts';
import type { LinkData, NodeData, WorldSyntaxTree } from '../../syntax/syntax-tree.ts';
import { cached } from '../../util/cached.ts';
import { isReservedName, type Entity } from '../../world/records.ts';
import type { Report } from '../report.ts';
import { LINK_FIELDS } from '../topics/fields.ts';
import { isReservedKey, toOwnProperties } from '../topics/own-properties.ts';
import { topicsToSyntaxTree } from '../topics/to-syntax-tree.ts';
import { parseValue, type Topic } from '../topics/topic.ts';
import { findDefaults, HEADING_WIDTH, type Defaults } from './defaults.ts';
import {
  allNodes,
  arrowOfEdge,
  walkNodes,
  type Attribute,
  type Graph,
  type GraphEdge,
  type GraphNode,
} from './graph.ts';
import { UniqueNames } from './names.ts';
import { findOffsets } from './positions.ts';

/** A graph with more edges than this for each node has no layers that could be followed. */
const MAX_FLOW_DENSITY = 4;
/** A graph with fewer nodes can be followed however many edges join them. */
const MIN_DENSE_NODES = 9;
/** In characters: a longer title would wrap as a node does, and be narrow for a heading. */
const MAX_SHORT_TITLE = 20;
const LINK_ENTRIES = Object.entries(LINK_FIELDS);

/** Takes time in proportion to the number of nodes and edges. */
export function graphToSyntaxTree(graph: Graph, report: Report): WorldSyntaxTree {
  const nodes = allNodes(graph.nodes);
  const defaults = findDefaults(graph, nodes);
  const title: Topic = { ...graph.title, shape: 'text', layout: chooseLayout(graph, nodes, report) };
  if (title.text.length > MAX_SHORT_TITLE) title.textWidth ??= HEADING_WIDTH;
  const topics = toTopics(graph, nodes, defaults);
  const roots = [{ ...title, attributes: undefined }, ...graph.nodes.map((node) => topics.get(node)!)];
  const tree = topicsToSyntaxTree({ roots, crossLinks: [] }, report);
  const protometa = recordOf({ node: toBlock(defaults.node), link: toBlock(defaults.link) });
  tree.nodes[0].props = tree.nodes[0].props.concat(
    { key: 'protometa', value: protometa },
    attributeEntries('node', title.attributes),
  );

  const names = nameNodes(graph, nodes);
  const linksFrom = new Map<GraphNode, LinkData[]>();
  for (const edge of graph.edges) {
    const link = toLink({ ...edge, arrow: arrowOfEdge(edge, graph) }, names.get(edge.to)!, defaults);
    cached(linksFrom, edge.from, (): LinkData[] => []).push(link);
  }
  // The tree has the graph's nodes in the same order.
  const pending = tree.nodes.slice(1).reverse();
  for (const node of nodes) {
    const data = pending.pop()!;
    for (const { target } of data.links.toReversed()) pending.push(target as NodeData);
    data.props = recordOf({ _id: names.get(node) }).entries.concat(
      data.props,
      recordOf({ opacity: node.opacity }).entries,
      attributeEntries('node', node.attributes),
    );
    data.links = data.links.concat(linksFrom.get(node) ?? EMPTY_ARRAY);
  }
  return tree;
}

function chooseLayout(graph: Graph, nodes: readonly GraphNode[], report: Report): string {
  const { isDirected, edges, direction } = graph;
  const isDense = nodes.length >= MIN_DENSE_NODES && edges.length > MAX_FLOW_DENSITY * nodes.length;
  if (!isDirected || isDense || graph.isWeb) return 'web';
  if (direction === 'up' || direction === 'left') {
    const way = direction === 'up' ? 'down, and not up' : 'to the right, and not to the left';
    if (!nodes.some(({ position }) => position)) report.warn({ message: `The graph is drawn to run ${way}` });
  }
  return direction === 'down' || direction === 'up' ? 'flow down' : 'flow';
}

/** Returns the nodes with what the protometa does not say, and with positions from their groups. */
function toTopics(graph: Graph, nodes: readonly GraphNode[], defaults: Defaults): Map<GraphNode, Topic> {
  const offsets = findOffsets(graph, nodes);
  const topics = new Map<GraphNode, Topic>();
  walkNodes(graph.nodes, (node, _, group) => {
    const shape = node.shape ?? 'bubble';
    const topic: Topic = {
      ...node,
      id: undefined,
      attributes: undefined,
      children: [],
      shape: shape === (defaults.node.shape ?? 'bubble') ? undefined : shape,
      color: node.color === defaults.node.color ? undefined : node.color,
      position: offsets.get(node),
    };
    topics.set(node, topic);
    if (group) topics.get(group)!.children.push(topic);
  });
  return topics;
}

/** A node keeps its id as its `_id` if an edge ends on it, or if the id says something that its text does not. */
function nameNodes({ edges }: Graph, nodes: readonly GraphNode[]): Map<GraphNode, string> {
  const targets = new Set(edges.map(({ to }) => to));
  const unique = new UniqueNames();
  const names = new Map<GraphNode, string>();
  for (const node of nodes) {
    const { id, text } = node;
    if (!targets.has(node) && (id === text || id === '')) continue;
    names.set(node, unique.take(id === '' || isReservedName(id) ? `_${id || 'node'}` : id));
  }
  return names;
}

function toLink(edge: GraphEdge, target: string, defaults: Defaults): LinkData {
  const usual: Readonly<Record<string, Data | undefined>> = {
    ...defaults.link,
    arrow: defaults.link.arrow ?? 'to',
  };
  const props: Entry[] = [];
  for (const [key, field] of LINK_ENTRIES) {
    const value = field.get(edge);
    if (value !== undefined && value !== usual[key]) props.push({ key, value });
  }
  if (edge.opacity !== undefined) props.push({ key: 'opacity', value: edge.opacity });
  if (edge.markup) props.push({ key: 'markup', value: edge.markup });
  return {
    label: edge.label ? parseValue(edge.label) : undefined,
    meta: false,
    props: props.concat(attributeEntries('link', edge.attributes)),
    links: EMPTY_ARRAY,
    target,
  };
}

function toBlock(properties: Readonly<Record<string, Data | undefined>>): Data | undefined {
  const block = recordOf(properties);
  return block.entries.length > 0 ? block : undefined;
}

/** The names of appearance have a meaning too, since a graph's data would otherwise change its looks. */
function attributeEntries(
  kind: Entity['kind'],
  attributes: readonly Attribute[] | undefined,
): readonly Entry[] {
  if (!attributes) return EMPTY_ARRAY;
  return toOwnProperties(
    attributes,
    (key) => isReservedKey(kind, key) || key === 'units' || !!knownProperty(kind, key),
  );
}
