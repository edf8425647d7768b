/** Converts a world to a graph for a writer, and reports whatever the writer's format cannot carry. */
import { knownPropertyOf } from '../../meta/appearance-properties.ts';
import { formatHex, parseColor } from '../../meta/color.ts';
import { Evaluator } from '../../meta/evaluator.ts';
import { isBlock, isRecordBlock, numberOf, textOf, type Data } from '../../syntax/data.ts';
import { isGeneratedName } from '../../world/names.ts';
import { captionOf, nameOf, type Entity, type Id, type LinkRecord } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { isScriptUrl } from '../markup/escape.ts';
import type { Report } from '../report.ts';
import {
  isLinkProperty,
  isNodeProperty,
  LINK_FIELDS,
  NODE_FIELDS,
  type NodeProperty,
} from '../topics/fields.ts';
import { cleanText, resolveProperties } from '../topics/from-world.ts';
import { IMPORT_LAYOUT } from '../topics/topic.ts';
import { HEADING_WIDTH, NEUTRAL_COLOR } from './defaults.ts';
import {
  isGroup,
  type Attribute,
  type Direction,
  type Graph,
  type GraphEdge,
  type GraphNode,
} from './graph.ts';

/** What a format can carry besides texts, shapes, colours, addresses and the looks of edges. */
export interface Capabilities {
  readonly properties: readonly NodeProperty[];
  /** The user's own properties. */
  readonly hasData: boolean;
}

const ALWAYS_CARRIED: readonly NodeProperty[] = ['markup', 'shape', 'text color', 'url'];
/** The layouts of a title that a graph's direction stands for. */
const DIRECTIONS: ReadonlyMap<Data | undefined, Direction> = new Map([
  ['flow', 'right'],
  ['web', 'right'],
  ['right', 'right'],
  [IMPORT_LAYOUT, 'right'],
  ['flow down', 'down'],
  ['tree', 'down'],
  ['left', 'left'],
  ['up', 'up'],
]);

/** A link to a child becomes an edge, and all that hangs from a group becomes its members. */
export function worldToGraph(world: World, capabilities: Capabilities, report: Report): Graph {
  return new Converter(world, capabilities, report).convert();
}

class Converter {
  readonly #world: World;
  readonly #evaluator: Evaluator;
  readonly #capabilities: Capabilities;
  readonly #report: Report;

  constructor(world: World, capabilities: Capabilities, report: Report) {
    this.#world = world;
    this.#evaluator = new Evaluator(world);
    this.#capabilities = capabilities;
    this.#report = report;
  }

  convert(): Graph {
    const [world, report] = [this.#world, this.#report];
    const top: GraphNode[] = [];
    const nodes = new Map<Id | undefined, GraphNode>();
    const links: LinkRecord[] = [];
    /** Each entity that is still to be visited, with the node that it hangs from, and the members of that node's group. */
    const pending: { entity: Entity; parent?: GraphNode; members: GraphNode[] }[] = world.top.nodes
      .map((id) => ({ entity: world.node(id), members: top }))
      .reverse();
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { entity } = next;
      let { parent, members } = next;
      if (entity.kind === 'node') {
        parent = this.#node(entity, parent);
        nodes.set(entity.id, parent);
        members.push(parent);
        if (isGroup(parent)) members = parent.children;
      } else if (entity.meta) {
        report.skipped('meta links and the nodes under them');
        continue;
      } else links.push(entity);
      for (const id of entity.links.toReversed()) pending.push({ entity: world.link(id), parent, members });
      if (entity.kind === 'link' && typeof entity.target !== 'string')
        pending.push({ entity: world.node(entity.target), parent, members });
    }
    report.skipped('comments', world.top.endComments?.length ?? 0);

    const edges: GraphEdge[] = [];
    for (const link of links) {
      const [from, to] = [nodes.get(link.owner), nodes.get(targetOf(world, link))];
      const isMembership = from && isGroup(from) && typeof link.target !== 'string';
      if (!from || !to) report.skipped('links that do not join two nodes');
      else if (!isMembership) edges.push(this.#edge(link, from, to));
      else if (link.label !== undefined) report.skipped('labels of the links from groups to their members');
    }
    const [first] = top;
    const hasHeading =
      first.shape === 'text' && !edges.some(({ from, to }) => from === first || to === first);
    if (hasHeading && (first.color ?? first.textColor)) report.skipped('the colour of the title');
    const layout = this.#evaluator.get(world.title.id, 'layout');
    if (!hasHeading && [...nodes.values()].every((node) => node.position ?? node === first) && nodes.size > 1)
      first.position = { x: 0, y: 0 };
    return {
      title: hasHeading ? first : { text: first.text, markup: first.markup, children: [] },
      hasHeading,
      nodes: hasHeading ? top.slice(1) : top,
      edges,
      isDirected: layout !== 'web' || edges.some(({ arrow }) => arrow !== 'none'),
      direction: DIRECTIONS.get(layout) ?? 'right',
    };
  }

  #node(entity: Entity, parent: GraphNode | undefined): GraphNode {
    const name = nameOf(entity) ?? '_';
    const node: GraphNode = {
      id: isGeneratedName(name) ? '' : this.#clean(name),
      text: this.#clean(captionOf(entity)),
      children: [],
    };
    const isTitle = entity.id === this.#world.title.id;
    for (const [key, value] of this.#properties(entity, node)) {
      if (key === 'color')
        node.color = value === NEUTRAL_COLOR ? undefined : formatHex(parseColor(textOf(value))!);
      else if (key === 'opacity') node.opacity = numberOf(value);
      else if (key === 'layout' && isTitle && DIRECTIONS.has(value)) continue;
      else if (key === 'text width' && isTitle && value === HEADING_WIDTH) continue;
      else if (key === 'url' && isScriptUrl(textOf(value)))
        this.#report.skipped('links that could run a script');
      else if (
        isNodeProperty(key) &&
        (ALWAYS_CARRIED.includes(key) || this.#capabilities.properties.includes(key))
      )
        NODE_FIELDS[key].set(node, value, (text) => this.#clean(text));
      else this.#report.skipped((isNodeProperty(key) && NODE_FIELDS[key].things) || `“${key}” properties`);
    }
    if (isTitle) node.position = undefined;
    const isFromOrigin = !parent || this.#world.entity(entity.owner).owner === this.#world.title.id;
    const origin = isFromOrigin ? { x: 0, y: 0 } : parent.position;
    if (node.position && !origin) this.#report.skipped('positions from parents that the layout places');
    node.position &&= origin && { x: origin.x + node.position.x, y: origin.y + node.position.y };
    return node;
  }

  #edge(link: LinkRecord, from: GraphNode, to: GraphNode): GraphEdge {
    const edge: GraphEdge = { from, to, label: this.#clean(captionOf(link)) || undefined };
    for (const [key, value] of this.#properties(link, edge)) {
      if (key === 'markup') edge.markup = 'markdown';
      else if (key === 'opacity') edge.opacity = numberOf(value);
      else if (key === 'color' || key === 'width') LINK_FIELDS[key].set(edge, value, (text) => text);
      else if (key !== 'line' && key !== 'arrow')
        this.#report.skipped((isLinkProperty(key) && LINK_FIELDS[key].things) || `“${key}” properties`);
    }
    edge.line = this.#evaluator.get(link.id, 'line') as GraphEdge['line'];
    edge.arrow = this.#evaluator.get(link.id, 'arrow') as GraphEdge['arrow'];
    return edge;
  }

  /** Returns the properties that have a meaning, as meta links and the protometa leave them. The others go to `holder`. */
  #properties(entity: Entity, holder: { attributes?: Attribute[] }): [string, Data][] {
    const [evaluator, report] = [this.#evaluator, this.#report];
    const known: [string, Data][] = [];
    const data = new Map<string, Data>();
    for (const [key, value] of resolveProperties(entity, { evaluator, report, features: ['names'] })) {
      if (key === 'attributes' && isRecordBlock(value))
        for (const entry of value.entries) data.set(entry.key ?? '', entry.value);
      else if (knownPropertyOf(this.#world, entity.id, key, value) ?? (key === 'units' && isBlock(value)))
        known.push([key, value]);
      else if (key !== 'protometa') data.set(key, value);
    }
    for (const [name, value] of data) {
      if (!this.#capabilities.hasData) report.skipped('properties of your own');
      else if (isBlock(value)) report.skipped('properties that hold nested data');
      else
        (holder.attributes ??= []).push([
          this.#clean(name),
          typeof value === 'string' ? this.#clean(value) : value,
        ]);
    }
    return known;
  }

  #clean(text: string): string {
    return cleanText(text, { report: this.#report });
  }
}
