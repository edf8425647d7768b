/** Reads Graphviz's DOT language. */
import { wordsOf } from '../../markup/runs.ts';
import { ReadError } from '../../syntax/problem.ts';
import type { Source } from '../codec.ts';
import { fromDataName, parseUntyped } from '../graphs/attributes.ts';
import { setLineColor, setPaint } from '../graphs/colors.ts';
import {
  nestNodes,
  type Attribute,
  type Direction,
  type Graph,
  type GraphEdge,
  type GraphNode,
} from '../graphs/graph.ts';
import { setEdgeLabel } from '../graphs/labels.ts';
import { Budget } from '../graphs/limits.ts';
import { addImage, setRichText } from '../markup/rich-text.ts';
import type { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { addAttribute, arrowOf, type Topic } from '../topics/topic.ts';
import { readColor } from './colors.ts';
import { readLabel, readRecord, unescapeLabel, unquote, withNames, type Names } from './labels.ts';
import { Lexer } from './lexer.ts';
import {
  isCluster,
  isSubgraph,
  parseDot,
  parseHeader,
  type Attributes,
  type DotEdge,
  type DotGraph,
  type DotNode,
} from './parse.ts';
import {
  DROPPED,
  FILLER_CLASS,
  GENERATOR,
  hasMeaning,
  NEAREST_SHAPES,
  READ,
  SHAPES,
  WIDTH_PER_PEN,
} from './vocabulary.ts';

const FENCE = /^\s*```(?:dot|graphviz|gv)[ \t]*\n/;
const DIRECTIONS: Readonly<Partial<Record<string, Direction>>> = { LR: 'right', RL: 'left', BT: 'up' };
const WEB_ENGINE = /^(?:neato|s?fdp|circo|twopi)$/;
/** Names that are given only because a graph may have one. */
const IDLE_NAME = /^(?:|g|graph|digraph|%\d+|graphname|unnamed)$/i;
const BOLD_PEN = 2;
const DEFAULT_FILL = '#d3d3d3';

function startOf(text: string): number {
  return FENCE.exec(text)?.[0].length ?? 0;
}

/** An outline may start with “Graph theory {draft}”, so a plain `graph` must also go on as DOT does. */
export function isDot(head: string): boolean {
  const lexer = new Lexer(head, startOf(head));
  try {
    const header = parseHeader(lexer);
    if (!header || !lexer.sign('{')) return false;
    return header.isDirected || header.isStrict || !lexer.peek(/[^\n=;}[-]*\}[ \t]*\n\s*\S/y);
  } catch (error) {
    if (error instanceof ReadError) return false;
    throw error;
  }
}

export function readDot({ text }: Source, context: ReadContext): Graph {
  return new Reader(parseDot(text, startOf(text), context.report), context).read();
}

function textAt(attributes: Attributes, name: string): string | undefined {
  return attributes.get(name)?.text || undefined;
}

class Reader {
  readonly #dot: DotGraph;
  readonly #context: ReadContext;
  readonly #report: Report;
  readonly #direction: Direction;
  readonly #budget = new Budget();
  readonly #nodes = new Map<DotNode, GraphNode>();
  readonly #clusters = new Map<string | undefined, GraphNode>();

  constructor(dot: DotGraph, context: ReadContext) {
    this.#dot = dot;
    this.#context = context;
    this.#report = context.report;
    this.#direction = DIRECTIONS[textAt(dot.root.attributes, 'rankdir')?.toUpperCase() ?? ''] ?? 'down';
  }

  read(): Graph {
    const { root, parts, edges, isDirected } = this.#dot;
    const fillers: DotNode[] = [];
    for (const part of parts) {
      if (!isSubgraph(part)) {
        if (part.cluster && isCluster(part.cluster) && textAt(part.attributes, 'class') === FILLER_CLASS)
          fillers.push(part);
        else this.#nodes.set(part, this.#node(part));
      } else if (isCluster(part)) this.#nodes.set(part, this.#cluster(part));
      else {
        for (const name of part.attributes.keys())
          this.#report.skipped(DROPPED.get(name) ?? 'attributes of subgraphs that are not clusters');
      }
    }
    const groups = new Map<GraphNode, GraphNode>();
    for (const [{ cluster }, node] of this.#nodes) {
      const group = cluster && this.#nodes.get(cluster);
      if (group) groups.set(node, group);
    }
    const nodes = nestNodes(this.#nodes.values(), groups);
    for (const filler of fillers) this.#nodes.set(filler, this.#nodes.get(filler.cluster!)!);
    return {
      title: this.#title(),
      nodes,
      edges: edges.map((edge) => this.#edge(edge)),
      isDirected,
      direction: this.#direction,
      isWeb: WEB_ENGINE.test(textAt(root.attributes, 'layout') ?? ''),
      hasExactPositions: textAt(root.attributes, 'generator') === GENERATOR,
    };
  }

  #title(): Topic {
    const { name, attributes } = this.#dot.root;
    const title = this.#context.createTopic();
    const label = attributes.get('label');
    if (label) setRichText(title, readLabel(label, this.#names({ G: name })), this.#report);
    title.text = title.text.trim() || (IDLE_NAME.test(name) ? this.#context.fileTitle : unquote(name));
    if (!/^(?:white|transparent|none|#f+)$/i.test(textAt(attributes, 'bgcolor') ?? 'none'))
      this.#report.skipped('the colour of the background');
    this.#addDetails(title, attributes, this.#names({ G: name }));
    return title;
  }

  #cluster({ name, attributes }: DotNode): GraphNode {
    const id = unquote(name).replace(/^cluster_(?=.)/, '');
    const group: GraphNode = { id, text: '', children: [], shape: 'group' };
    const label = attributes.get('label');
    if (label) setRichText(group, readLabel(label, this.#names({ G: name })), this.#report);
    const fill = this.#isFilled(group, attributes)
      ? this.#color(attributes, 'fillcolor', 'color', 'bgcolor')
      : this.#color(attributes, 'bgcolor');
    const stroke = this.#color(attributes, 'pencolor', 'color');
    setPaint(group, { fill, stroke, text: this.#color(attributes, 'fontcolor') }, this.#report);
    this.#addDetails(group, attributes, this.#names({ G: name }));
    this.#clusters.set(name, group);
    return group;
  }

  #node({ name, attributes }: DotNode): GraphNode {
    const report = this.#report;
    const node: GraphNode = { id: unquote(name), text: '', children: [] };
    const names = this.#names({ N: name, G: this.#dot.root.name });
    const shape = textAt(attributes, 'shape')?.toLowerCase() ?? 'ellipse';
    const label = attributes.get('label') ?? { text: '\\N' };
    const table = label.isHtml ? /<table\b[^<>]*>/i.exec(label.text)?.[0] : undefined;
    if (shape.endsWith('record') && !label.isHtml) {
      const isSideways = this.#direction === 'right' || this.#direction === 'left';
      setRichText(node, readRecord(label.text, names, isSideways), report);
      if (label.text.includes('|')) report.changed('records, shown as lines of text');
    } else if (shape !== 'point') setRichText(node, readLabel(label, names), report);
    if (table) node.textAlign ??= /align="left"/i.test(label.text) ? 'left' : undefined;

    node.shape = SHAPES.get(shape) ?? NEAREST_SHAPES.get(shape) ?? 'box';
    if (!SHAPES.has(shape)) report.changed('shapes that Thinker lacks, drawn as the nearest one');
    const isFilled = this.#isFilled(node, attributes) || shape === 'point';
    const tableFill = /\bbgcolor="([^"]*)"/i.exec(table ?? '')?.[1];
    const ownFill = isFilled ? (this.#color(attributes, 'fillcolor', 'color') ?? DEFAULT_FILL) : undefined;
    const fill = ownFill ?? (tableFill && readColor(tableFill));
    if (node.shape === 'text' && (table || fill)) node.shape = 'box';
    const stroke = node.shape === 'text' ? undefined : this.#color(attributes, 'color');
    setPaint(node, { fill, stroke, text: this.#color(attributes, 'fontcolor') }, report);

    const [x, y] = textAt(attributes, 'pos')?.split(',').map(parseFloat) ?? [];
    if (Number.isFinite(x) && Number.isFinite(y)) node.position = { x, y };
    else if (x !== undefined) report.skipped('positions that are not two numbers');
    this.#addDetails(node, attributes, names);
    return node;
  }

  #edge({ from, to, attributes }: DotEdge): GraphEdge {
    const report = this.#report;
    const { root, isDirected } = this.#dot;
    const isCompound = textAt(root.attributes, 'compound') === 'true';
    const endAt = (node: DotNode, clusterAttribute: string): GraphNode =>
      (isCompound ? this.#clusters.get(textAt(attributes, clusterAttribute)) : undefined) ??
      this.#nodes.get(node)!;
    const edge: GraphEdge = { from: endAt(from, 'ltail'), to: endAt(to, 'lhead') };
    if (attributes.size === 0) return edge;

    const names = this.#names({
      T: from.name,
      H: to.name,
      E: from.name + (isDirected ? '->' : '--') + to.name,
      G: root.name,
    });
    const labelName = ['label', 'xlabel', 'taillabel', 'headlabel'].find((name) => textAt(attributes, name));
    if (labelName) setEdgeLabel(edge, readLabel(attributes.get(labelName)!, names), report);
    if (labelName) attributes.delete(labelName);
    const direction = textAt(attributes, 'dir') ?? (isDirected ? 'forward' : 'none');
    const hasArrow = (way: string, attribute: string): boolean => {
      const head =
        direction === way || direction === 'both' ? (textAt(attributes, attribute) ?? 'normal') : 'none';
      if (!/^(?:none|normal|vee|open)$/.test(head)) report.changed('special arrowheads, drawn as plain ones');
      return head !== 'none';
    };
    edge.arrow = arrowOf(hasArrow('back', 'arrowtail'), hasArrow('forward', 'arrowhead'));
    const styles = this.#stylesOf(edge, attributes);
    edge.line = (['dashed', 'dotted'] as const).find((line) => styles.has(line));
    setLineColor(edge, this.#color(attributes, 'color'));
    const pen = parseFloat(textAt(attributes, 'penwidth') ?? '');
    const width = pen >= 0 && pen < Infinity ? pen : styles.has('bold') ? BOLD_PEN : 1;
    if (width !== 1) edge.width = Number((width * WIDTH_PER_PEN).toFixed(2));
    if (edge.label && !/^black$/i.test(textAt(attributes, 'fontcolor') ?? 'black'))
      report.skipped('colours of the labels of links');
    if (textAt(attributes, 'pos')) report.skipped('the paths of links');
    edge.attributes = this.#data(attributes, names);
    for (const name of ['URL', 'href', 'tooltip']) {
      const value = textAt(attributes, name);
      if (value) edge.attributes.push([name, unquote(withNames(value, names))]);
    }
    return edge;
  }

  #names(byLetter: Readonly<Partial<Record<string, string>>>): Names {
    return (letter) => {
      this.#budget.spend('characters', byLetter[letter]?.length ?? 0);
      return byLetter[letter];
    };
  }

  /** Returns the words of a `style`, after hiding the node or edge if they say so. */
  #stylesOf(holder: { opacity?: number }, attributes: Attributes): Set<string> {
    const styles = new Set(textAt(attributes, 'style')?.match(/\w+/g));
    if (styles.has('invis') || styles.has('invisible')) holder.opacity = 0;
    return styles;
  }

  /** Returns whether a node or cluster is filled, and reports the rest of its `style`. */
  #isFilled(node: GraphNode, attributes: Attributes): boolean {
    const styles = this.#stylesOf(node, attributes);
    if (
      ['dashed', 'dotted', 'bold'].some((style) => styles.has(style)) ||
      Number(textAt(attributes, 'penwidth')) > 1
    )
      this.#report.skipped('dashes and widths of outlines');
    return ['filled', 'radial', 'striped', 'wedged'].some((style) => styles.has(style));
  }

  /** Returns the colour of the first of the attributes that is set. */
  #color(attributes: Attributes, ...names: string[]): string | undefined {
    const value = names.map((name) => textAt(attributes, name)).find(Boolean);
    if (value === undefined) return undefined;
    const [first, ...others] = value.split(':').filter(Boolean);
    if (others.length > 0) this.#report.changed('lists of colours, drawn in the first');
    const color = readColor(first?.split(';')[0] ?? '', textAt(attributes, 'colorscheme'));
    if (!color) this.#report.skipped('colours that are unknown, or of a Brewer scheme');
    return color;
  }

  #addDetails(topic: Topic, attributes: Attributes, names: Names): void {
    if (attributes.size === 0) return;
    const [url, tooltip, image] = ['URL', 'tooltip', 'image'].map((name) => textAt(attributes, name));
    const address = url ?? textAt(attributes, 'href');
    if (address) topic.url = unquote(withNames(address, names));
    if (tooltip) topic.note = unescapeLabel(withNames(tooltip, names));
    if (image) addImage(topic, image, this.#report);
    for (const [name, value] of this.#data(attributes, names)) addAttribute(topic, name, value);
  }

  /** Returns the attributes that are the user's data, and reports those that are left out. */
  #data(attributes: Attributes, names: Names): Attribute[] {
    const data: Attribute[] = [];
    for (const [name, word] of attributes) {
      const things = DROPPED.get(name);
      if (word.text === '' || READ.has(name)) continue;
      if (things) this.#report.skipped(things);
      else if (/^(?:x|head|tail)label$/.test(name)) {
        data.push([name, parseUntyped(wordsOf(readLabel(word, names).blocks))]);
        this.#report.changed('further labels, kept as properties');
      } else data.push([fromDataName(unquote(name), hasMeaning), parseUntyped(unquote(word.text))]);
    }
    return data;
  }
}
