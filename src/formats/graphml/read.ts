/** Reads GraphML, as yEd, Gephi, NetworkX, igraph and graph-tool write it. */
import { parseColor } from '../../meta/color.ts';
import { numberOf, textOf, type Data } from '../../syntax/data.ts';
import { MAX_NODES } from '../../syntax/limits.ts';
import { clamp } from '../../util/math.ts';
import type { Source } from '../codec.ts';
import { errorAt, tooManyNodesError } from '../errors.ts';
import { fromDataName } from '../graphs/attributes.ts';
import { setLineColor, setPaint } from '../graphs/colors.ts';
import type { Attribute, Graph, GraphEdge, GraphNode } from '../graphs/graph.ts';
import { childNamed, childrenNamed, parseXml, type XmlElement } from '../markup/xml.ts';
import type { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { addAttribute, addNote, type Topic } from '../topics/topic.ts';
import { Keys, parseNumber, type Values } from './keys.ts';
import { hasMeaning, LABEL_NAMES, OWN_KEY_ID } from './vocabulary.ts';
import { findGraphics, labelsOf, readEdgeGraphics, readNodeGraphics, toYedLabel } from './yed.ts';

type ValuesByName = Values['data'];
type Caption = Pick<Topic, 'text' | 'markup'>;

export function readGraphml({ text }: Source, context: ReadContext): Graph {
  const root = parseXml(text, context.report);
  const graphs = childrenNamed(root, 'graph');
  if (root.name !== 'graphml' || graphs.length === 0)
    throw errorAt(text, root.offset, 'GraphML has a <graph> inside <graphml>, and this file does not');
  if (graphs.length > 1)
    context.report.changed('graphs after the first, put into the same world', graphs.length - 1);
  return new Reader(text, new Keys(root, context.report), context).read(root, graphs);
}

/** Removes the value with a name, in lower case or capitalised, and returns it as text. */
function take(data: ValuesByName, name: string): string | undefined {
  const key = [name, name[0].toUpperCase() + name.slice(1), name.toUpperCase()].find((each) =>
    data.has(each),
  );
  if (key === undefined) return undefined;
  const text = textOf(data.get(key));
  data.delete(key);
  return text;
}

/** Removes and returns the values with these names, if they are all numbers. */
function takeNumbers(data: ValuesByName, ...names: string[]): number[] | undefined {
  const numbers = names.map((name) => numberOf(data.get(name)) ?? parseNumber(textOf(data.get(name))));
  if (!numbers.every(Number.isFinite)) return undefined;
  for (const name of names) data.delete(name);
  return numbers;
}

function takeColor(data: ValuesByName): string | undefined {
  if (parseColor(textOf(data.get('color')))) return take(data, 'color');
  const channels = takeNumbers(data, 'r', 'g', 'b');
  return channels && `rgb(${channels.join(' ')})`;
}

function takeOpacity(data: ValuesByName): number | undefined {
  const opacity = takeNumbers(data, 'thinker_opacity');
  return opacity && clamp(opacity[0], 0, 1);
}

function takePosition(data: ValuesByName): GraphNode['position'] {
  const [x, y] = takeNumbers(data, 'x', 'y') ?? textOf(data.get('pos')).split(',').map(parseNumber);
  if (!Number.isFinite(x) || !Number.isFinite(y)) return undefined;
  data.delete('pos');
  return { x, y };
}

/** yEd's label wins over the data's, unless both say the same. Then the data's is the more exact. */
function takeCaption(
  data: ValuesByName,
  graphics: XmlElement | undefined,
  names: readonly string[],
): Caption | undefined {
  const markup = take(data, 'thinker_markup') === 'markdown' ? 'markdown' : undefined;
  const shown = graphics ? labelsOf(graphics).join('\n') : '';
  if (shown !== '' && shown !== toYedLabel(textOf(data.get('label')), markup)) return undefined;
  for (const name of names) {
    const text = take(data, name);
    if (text !== undefined) return { text, markup };
  }
  return undefined;
}

function toAttributes(data: ValuesByName): Attribute[] {
  const isGiven = ([, value]: [string, Data]): boolean => value !== '';
  return [...data].filter(isGiven).map(([name, value]) => [fromDataName(name, hasMeaning), value]);
}

class Reader {
  readonly #text: string;
  readonly #keys: Keys;
  readonly #context: ReadContext;
  readonly #report: Report;
  readonly #byId = new Map<string, GraphNode>();
  readonly #top: GraphNode[] = [];

  constructor(text: string, keys: Keys, context: ReadContext) {
    this.#text = text;
    this.#keys = keys;
    this.#context = context;
    this.#report = context.report;
  }

  read(root: XmlElement, graphs: readonly XmlElement[]): Graph {
    const edgeElements: { element: XmlElement; isDirected: boolean }[] = [];
    const queue = graphs.map((graph) => ({ graph, members: this.#top }));
    for (const { graph, members } of queue) {
      const isDirected = graph.attributes.get('edgedefault') !== 'undirected';
      for (const element of graph.children) {
        if (element.name === 'edge') edgeElements.push({ element, isDirected });
        else if (element.name === 'hyperedge') this.#report.skipped('hyperedges');
        else if (element.name === 'locator') this.#report.skipped('graphs that are in other files');
        else if (element.name === 'data' && members !== this.#top && element.text.trim())
          this.#report.skipped('data of nested graphs');
        if (element.name !== 'node' && element.name !== 'edge') continue;
        const node = element.name === 'node' ? this.#node(element) : undefined;
        if (node) members.push(node);
        for (const inner of childrenNamed(element, 'graph'))
          queue.push({ graph: inner, members: node?.children ?? members });
      }
    }
    const edges = edgeElements.map(({ element, isDirected }) => this.#edge(element, isDirected));

    const data = new Map([root, graphs[0]].flatMap((element) => [...this.#keys.valuesOf(element).data]));
    const caption = takeCaption(data, undefined, LABEL_NAMES);
    const title = { ...this.#context.createTitle(caption?.text), markup: caption?.markup };
    const way = take(data, 'thinker_direction');
    this.#addDetails(title, data, graphs[0]);
    return {
      title,
      nodes: this.#top,
      edges,
      isDirected:
        graphs[0].attributes.get('edgedefault') !== 'undirected' ||
        edges.some(({ arrow }) => arrow !== 'none'),
      direction: (['right', 'left', 'up'] as const).find((each) => each === way) ?? 'down',
      hasExactPositions: this.#keys.has(OWN_KEY_ID),
    };
  }

  #values(element: XmlElement): { data: ValuesByName; graphics: XmlElement | undefined } {
    const { data, markup } = this.#keys.valuesOf(element);
    const graphics = findGraphics(markup);
    this.#report.skipped('data that holds XML', markup.length - (graphics ? 1 : 0));
    return { data, graphics };
  }

  #addNode(id: string): GraphNode {
    const node = { id, text: id, children: [] };
    if (this.#byId.set(id, node).size >= MAX_NODES) throw tooManyNodesError();
    return node;
  }

  #node(element: XmlElement): GraphNode {
    const id = this.#required(element, 'id');
    if (this.#byId.has(id))
      throw errorAt(this.#text, element.offset, `Another node has the id “${id}”`, 'give each its own');
    const node = this.#addNode(id);
    const { data, graphics } = this.#values(element);
    if (childNamed(element, 'graph') ?? element.attributes.has('yfiles.foldertype')) node.shape = 'group';
    const caption = takeCaption(data, graphics, LABEL_NAMES);
    Object.assign(node, caption);
    node.position = takePosition(data);
    node.opacity = takeOpacity(data);
    const radius = takeNumbers(data, 'thinker_radius')?.[0];
    if (radius !== undefined && radius >= 0) node.radius = radius;
    const fill = takeColor(data);
    if (graphics) readNodeGraphics(node, graphics, caption !== undefined, this.#report);
    else setPaint(node, { fill }, this.#report);
    this.#addDetails(node, data, element);
    return node;
  }

  #edge(element: XmlElement, isDirectedByDefault: boolean): GraphEdge {
    const { attributes } = element;
    const [from, to] = ['source', 'target'].map((end) => this.#end(this.#required(element, end)));
    const isDirected = attributes.has('directed')
      ? /^(?:true|1)$/.test(attributes.get('directed')!)
      : isDirectedByDefault;
    const { data, graphics } = this.#values(element);
    const caption = takeCaption(data, graphics, ['label']);
    const edge: GraphEdge = {
      from,
      to,
      arrow: isDirected ? 'to' : 'none',
      label: caption?.text,
      markup: caption?.markup,
    };
    edge.opacity = takeOpacity(data);
    setLineColor(edge, takeColor(data));
    if (graphics) readEdgeGraphics(edge, graphics, this.#report);
    if (attributes.has('sourceport') || attributes.has('targetport'))
      this.#report.skipped('ports at the ends of links');
    const description = childNamed(element, 'desc')?.text.trim();
    if (description) data.set('desc', description);
    edge.attributes = toAttributes(data);
    return edge;
  }

  #end(id: string): GraphNode {
    const known = this.#byId.get(id);
    if (known) return known;
    this.#report.repaired('nodes that only edges mention');
    const node = this.#addNode(id);
    this.#top.push(node);
    return node;
  }

  #required({ name, attributes, offset }: XmlElement, attribute: string): string {
    const value = attributes.get(attribute);
    if (value === undefined) throw errorAt(this.#text, offset, `This <${name}> has no ${attribute}`);
    return value;
  }

  #addDetails(topic: Topic, data: ValuesByName, element: XmlElement): void {
    addNote(topic, childNamed(element, 'desc')?.text.trim() ?? '');
    addNote(topic, take(data, 'description') ?? '');
    topic.url = take(data, 'url') || topic.url;
    for (const [name, value] of toAttributes(data)) addAttribute(topic, name, value);
  }
}
