/** Collects what a flowchart's statements say, in any order, and makes a graph's nodes and edges of it. */
import { MAX_NODE_DEPTH, MAX_NODES } from '../../syntax/limits.ts';
import { ownIcon } from '../../theme/foreign-icons.ts';
import { cached } from '../../util/cached.ts';
import { tooDeepError, tooManyNodesError } from '../errors.ts';
import { parseUntyped } from '../graphs/attributes.ts';
import { nestNodes, type Graph, type GraphEdge, type GraphNode } from '../graphs/graph.ts';
import { setEdgeLabel } from '../graphs/labels.ts';
import { Budget } from '../graphs/limits.ts';
import { addImage, setRichText } from '../markup/rich-text.ts';
import type { Report } from '../report.ts';
import { addAttribute } from '../topics/topic.ts';
import { readFlowchartLabel, toLabel, type Label } from './labels.ts';
import type { Link } from './links.ts';
import type { Settings } from './settings.ts';
import { styleEdge, styleNode, type Style } from './styles.ts';
import { findNamedShape, type Brackets } from './vocabulary.ts';

interface Styled {
  classes?: string[];
  style?: Style;
}

/** A node or a subgraph. */
export interface Vertex extends Styled {
  readonly node: GraphNode;
  label?: Label;
  outline?: Pick<Brackets, 'shape' | 'isApproximate'>;
  isSubgraph?: boolean;
}

/** Settings of a node that only say how Mermaid draws it. */
const DRAWING_SETTING = /^(?:form|pos|w|h|constraint|view|animate|animation|curve)$/;

export class Chart {
  readonly edges: (Styled & { readonly edge: GraphEdge })[] = [];
  readonly edgesById = new Map<string, Styled>();
  readonly classStyles = new Map<string, Style>();
  readonly defaultLinkStyle: Style = {};
  readonly vertices = new Map<string, Vertex>();
  readonly #groups = new Map<GraphNode, GraphNode>();
  readonly #budget = new Budget();
  readonly #report: Report;

  constructor(report: Report) {
    this.#report = report;
  }

  /** Returns the node or subgraph with an id, and makes a node if there is none. */
  vertex(id: string): Vertex {
    return cached(this.vertices, id, (): Vertex => {
      if (this.vertices.size + 1 >= MAX_NODES) throw tooManyNodesError();
      return { node: { id, text: id, children: [] } };
    });
  }

  join(sources: readonly Vertex[], { id, label, look }: Link, targets: readonly Vertex[]): void {
    this.#budget.spend('edges', sources.length * targets.length);
    this.#budget.spend('characters', sources.length * targets.length * (label?.source.length ?? 0));
    const shared: GraphEdge = { from: sources[0].node, to: targets[0].node, ...look };
    if (label) {
      const { rich, icons } = readFlowchartLabel(label);
      setEdgeLabel(shared, rich, this.#report);
      this.#report.skipped('icons in the labels of links', icons.length);
    }
    for (const { node: from } of sources)
      for (const { node: to } of targets) this.edges.push({ edge: { ...shared, from, to } });
    if (id !== undefined) this.edgesById.set(id, this.edges[this.edges.length - targets.length]);
  }

  /** Call it at a subgraph's end: a node belongs to the first subgraph to end that mentions it. */
  gather({ node: group }: Vertex, mentioned: readonly Vertex[]): void {
    const ancestors = new Set<GraphNode>();
    for (let at: GraphNode | undefined = group; at; at = this.#groups.get(at))
      if (ancestors.add(at).size >= MAX_NODE_DEPTH) throw tooDeepError();
    for (const { node } of mentioned)
      if (!this.#groups.has(node) && !ancestors.has(node)) this.#groups.set(node, group);
  }

  applySettings(vertex: Vertex, settings: Settings): void {
    const { node } = vertex;
    const [x, y] = [Number(settings.get('x') || NaN), Number(settings.get('y') || NaN)];
    const isPlaced = Number.isFinite(x) && Number.isFinite(y);
    if (isPlaced) node.position = { x, y: -y };
    for (const [name, value] of settings) {
      if (value === undefined || DRAWING_SETTING.test(name))
        this.#report.skipped('settings of Mermaid’s drawing');
      else if (name === 'shape') vertex.outline = findNamedShape(value);
      else if (name === 'label')
        vertex.label =
          settings.get('labelType') === 'markdown' ? { source: value, isMarkdown: true } : toLabel(value);
      else if (name === 'icon') this.#addIcon(node, value);
      else if (name === 'img') addImage(node, value, this.#report);
      else if (name !== 'labelType' && !(isPlaced && /^[xy]$/.test(name)))
        addAttribute(node, name, parseUntyped(value));
    }
  }

  finish(): Pick<Graph, 'nodes' | 'edges'> {
    const report = this.#report;
    const nodes = Array.from(this.vertices.values(), (vertex) => {
      const { node, label, outline, isSubgraph } = vertex;
      if (label) {
        const { rich, icons } = readFlowchartLabel(label);
        setRichText(node, rich, report);
        node.icons = icons.concat(node.icons ?? []);
      }
      node.shape = isSubgraph ? 'group' : (outline?.shape ?? 'box');
      if (outline?.isApproximate) report.changed('shapes that Thinker lacks, drawn as the nearest one');
      styleNode(
        node,
        this.#styleOf(vertex, isSubgraph ? undefined : this.classStyles.get('default')),
        report,
      );
      return node;
    });
    for (const styled of this.edges)
      styleEdge(styled.edge, this.#styleOf(styled, this.defaultLinkStyle), report);
    return { nodes: nestNodes(nodes, this.#groups), edges: this.edges.map(({ edge }) => edge) };
  }

  /** The icons of other packs than Font Awesome are not at hand, so their names are kept as data. */
  #addIcon(node: GraphNode, name: string): void {
    const icon = ownIcon(
      name.replace(/^(fa\w?|mdi):(?:fa-)?/, (_, pack: string) => `${pack} ${pack === 'mdi' ? pack : 'fa'}-`),
    );
    if (icon) (node.icons ??= []).push(icon);
    else {
      addAttribute(node, 'icon', name);
      this.#report.changed('icons that Thinker lacks, kept as names in “icon”');
    }
  }

  #styleOf({ classes = [], style }: Styled, base: Style | undefined): Style {
    const merged = { ...base };
    for (const name of classes) {
      if (!this.classStyles.has(name)) this.#report.skipped('classes that have no classDef');
      Object.assign(merged, this.classStyles.get(name));
    }
    return Object.assign(merged, style);
  }
}
