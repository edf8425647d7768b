/** Parses DOT into nodes, edges and clusters, each with the attributes that it ends up with. */
import { MAX_NODE_DEPTH, MAX_NODES } from '../../syntax/limits.ts';
import { cached } from '../../util/cached.ts';
import { errorAt, locateOffset, tooDeepError, tooManyNodesError } from '../errors.ts';
import { Budget } from '../graphs/limits.ts';
import type { Report } from '../report.ts';
import { Lexer, type Word } from './lexer.ts';

export type Attributes = Map<string, Word>;

export interface DotNode {
  readonly name: string;
  readonly attributes: Attributes;
  /** The innermost subgraph that holds it and is a cluster. */
  cluster?: Subgraph;
}

export interface DotEdge {
  readonly from: DotNode;
  readonly to: DotNode;
  readonly attributes: Attributes;
}

export interface Subgraph extends DotNode {
  /** The defaults that it sets itself. */
  readonly defaults: Record<'node' | 'edge', Attributes>;
  readonly subgraphs: Map<string, Subgraph>;
  /** Where its nodes are in the list of all mentions. It has a range for each time that it is opened. */
  readonly ranges: [start: number, end: number][];
}

export interface DotGraph {
  readonly root: Subgraph;
  readonly isDirected: boolean;
  /** Nodes and subgraphs, in the order of their first mentions. */
  readonly parts: readonly (DotNode | Subgraph)[];
  readonly edges: readonly DotEdge[];
}

/** What a cluster takes from the graph round it. */
const INHERITED = ['style', 'color', 'fillcolor', 'pencolor', 'fontcolor', 'colorscheme'];

export function isSubgraph(part: DotNode): part is Subgraph {
  return 'ranges' in part;
}

export function isCluster({ name, attributes }: Subgraph): boolean {
  return /^cluster/i.test(name) || attributes.get('cluster')?.text === 'true';
}

/** Takes what comes before a graph's `{`. Returns undefined if no graph starts here. */
export function parseHeader(
  lexer: Lexer,
): { name: string; isStrict: boolean; isDirected: boolean } | undefined {
  lexer.skipBlanks();
  const isStrict = lexer.keyword('strict') !== undefined;
  const kind = lexer.keyword('digraph', 'graph');
  return kind && { name: lexer.word()?.text ?? '', isStrict, isDirected: kind === 'digraph' };
}

/** `start` is the offset at which the graph should start. */
export function parseDot(text: string, start: number, report: Report): DotGraph {
  return new Parser(new Lexer(text, start), report).parse();
}

function createSubgraph(name: string): Subgraph {
  const defaults = { node: new Map(), edge: new Map() };
  return { name, attributes: new Map(), defaults, subgraphs: new Map(), ranges: [] };
}

/** A subgraph that is open, with the defaults that hold in it. */
interface Scope {
  readonly graph: Subgraph;
  readonly defaults: Subgraph['defaults'];
  readonly cluster: Subgraph | undefined;
}

/** Parsing that yields each subgraph whose body comes next, so that deep nesting needs no deep stack. */
type Parsing<Result = void> = Generator<Scope, Result, void>;

class Parser {
  readonly #lexer: Lexer;
  readonly #report: Report;
  readonly #budget = new Budget();
  readonly #nodes = new Map<string, DotNode>();
  readonly #parts: DotNode[] = [];
  readonly #edges: DotEdge[] = [];
  readonly #mentions: DotNode[] = [];
  readonly #open = new Set<Subgraph>();
  /** In a strict graph: the one edge between two nodes. */
  #edgesByEnds: Map<DotNode, Map<DotNode, DotEdge>> | undefined;
  #isDirected = false;

  constructor(lexer: Lexer, report: Report) {
    this.#lexer = lexer;
    this.#report = report;
  }

  parse(): DotGraph {
    const lexer = this.#lexer;
    const header = parseHeader(lexer);
    if (!header) throw lexer.expected('“digraph” or “graph”');
    this.#isDirected = header.isDirected;
    if (header.isStrict) this.#edgesByEnds = new Map();
    const root = createSubgraph(header.name);
    const bodies = [this.#body({ graph: root, defaults: root.defaults, cluster: undefined })];
    for (let body = bodies.at(-1); body; body = bodies.at(-1)) {
      const { done, value } = body.next();
      if (done) bodies.pop();
      else bodies.push(this.#body(value));
    }
    lexer.sign(';');
    this.#report.skipped('comments', lexer.commentCount);
    if (!lexer.isAtEnd && !lexer.peek(/```\s*$/y)) {
      const { line, column } = locateOffset(lexer.text, lexer.at);
      this.#report.warn({
        message: 'Only the first graph is read, and what follows it is left out',
        line,
        column,
      });
    }
    return { root, isDirected: header.isDirected, parts: this.#parts, edges: this.#edges };
  }

  *#body(scope: Scope): Parsing {
    const lexer = this.#lexer;
    const [offset, firstMention] = [lexer.at, this.#mentions.length];
    if (!lexer.sign('{')) throw lexer.expected('“{”');
    if (this.#open.add(scope.graph).size >= MAX_NODE_DEPTH) throw tooDeepError();
    while (!lexer.sign('}')) {
      if (lexer.isAtEnd) throw lexer.unclosed('{', '}', offset);
      if (!lexer.sign(';')) yield* this.#statement(scope);
    }
    this.#open.delete(scope.graph);
    scope.graph.ranges.push([firstMention, this.#mentions.length]);
  }

  *#statement(scope: Scope): Parsing {
    const lexer = this.#lexer;
    const kind = lexer.keyword('graph', 'node', 'edge');
    if (kind) {
      if (lexer.text[lexer.at] !== '[')
        throw lexer.expected('“[”', `put “${kind}” in quotes to use it as a name`);
      const attributes = this.#attributes();
      if (kind === 'graph') return this.#assign(scope.graph.attributes, attributes);
      this.#assign(scope.defaults[kind], attributes);
      return this.#assign(scope.graph.defaults[kind], attributes);
    }
    const word = lexer.word();
    if (word && lexer.sign('='))
      return this.#assign(scope.graph.attributes, new Map([[word.text, lexer.requireWord('A value')]]));
    const ends = [yield* this.#end(scope, word)];
    while (this.#edgeSign()) ends.push(yield* this.#end(scope, lexer.word()));
    const attributes = this.#attributes();
    if (ends.length === 1) {
      if (Array.isArray(ends[0])) for (const node of ends[0]) this.#assign(node.attributes, attributes);
      return;
    }
    const nodes = ends.map((end) => (Array.isArray(end) ? end : this.#membersOf(end)));
    for (let at = 1; at < nodes.length; at++) {
      this.#budget.spend('edges', nodes[at - 1].length * nodes[at].length);
      for (const from of nodes[at - 1])
        for (const to of nodes[at]) this.#assign(this.#edge(scope, from, to).attributes, attributes);
    }
  }

  #edgeSign(): boolean {
    const lexer = this.#lexer;
    const [own, other] = this.#isDirected ? ['->', '--'] : ['--', '->'];
    if (!lexer.text.startsWith(other, lexer.at)) return lexer.sign(own);
    const cause = `The edges of a ${this.#isDirected ? 'digraph' : 'graph'} are written ${own}`;
    throw errorAt(
      lexer.text,
      lexer.at,
      cause,
      `write ${own}, or start with “${this.#isDirected ? '' : 'di'}graph”`,
    );
  }

  /** Reads a list of nodes that starts with `first`, or else a subgraph. */
  *#end(scope: Scope, first: Word | undefined): Parsing<DotNode[] | Subgraph> {
    const lexer = this.#lexer;
    if (!first && (lexer.keyword('subgraph') || lexer.text[lexer.at] === '{'))
      return yield* this.#subgraph(scope);
    const nodes: DotNode[] = [];
    do {
      const { text } = (nodes.length === 0 && first) || lexer.requireWord('The name of a node');
      nodes.push(this.#mention(scope, text));
      if (lexer.text[lexer.at] === ':') this.#report.skipped('ports at the ends of links');
      while (lexer.sign(':')) lexer.requireWord('The name of a port');
    } while (lexer.sign(','));
    return nodes;
  }

  *#subgraph(outer: Scope): Parsing<Subgraph> {
    const name = this.#lexer.word()?.text;
    const create = (): Subgraph => {
      const graph = { ...createSubgraph(name ?? ''), cluster: outer.cluster };
      for (const key of INHERITED) {
        const value = outer.graph.attributes.get(key);
        if (value) graph.attributes.set(key, value);
      }
      return this.#addPart(graph);
    };
    const graph = name === undefined ? create() : cached(outer.graph.subgraphs, name, create);
    const defaults: Scope['defaults'] = { node: new Map(), edge: new Map() };
    for (const kind of ['node', 'edge'] as const)
      for (const source of [outer, graph]) this.#assign(defaults[kind], source.defaults[kind]);
    const [wasCluster, firstPart] = [isCluster(graph), this.#parts.length];
    yield { graph, defaults, cluster: wasCluster ? graph : outer.cluster };
    // An attribute anywhere in its body may have made it a cluster.
    if (!wasCluster && isCluster(graph)) {
      for (const part of this.#parts.slice(firstPart).concat(this.#membersOf(graph)))
        if (part.cluster === outer.cluster) part.cluster = graph;
    }
    return graph;
  }

  #membersOf({ ranges }: Subgraph): DotNode[] {
    const members = new Set<DotNode>();
    for (const [start, end] of ranges) {
      this.#budget.spend('attributes', end - start + 1);
      for (let at = start; at < end; at++) members.add(this.#mentions[at]);
    }
    return [...members];
  }

  /** A node stays in the first cluster that mentions it, or moves into one inside that. */
  #mention(scope: Scope, name: string): DotNode {
    const node = cached(this.#nodes, name, (): DotNode => {
      const attributes: Attributes = new Map();
      this.#assign(attributes, scope.defaults.node);
      return this.#addPart({ name, attributes });
    });
    if (!node.cluster || this.#open.has(node.cluster)) node.cluster = scope.cluster;
    this.#mentions.push(node);
    return node;
  }

  #addPart<Part extends DotNode>(part: Part): Part {
    if (this.#parts.push(part) >= MAX_NODES) throw tooManyNodesError();
    return part;
  }

  #edge(scope: Scope, from: DotNode, to: DotNode): DotEdge {
    const byEnds = this.#edgesByEnds;
    const known = byEnds?.get(from)?.get(to) ?? (this.#isDirected ? undefined : byEnds?.get(to)?.get(from));
    if (known) return known;
    const edge: DotEdge = { from, to, attributes: new Map() };
    this.#assign(edge.attributes, scope.defaults.edge);
    this.#budget.spend('characters', to.name.length);
    this.#edges.push(edge);
    if (byEnds) cached(byEnds, from, () => new Map<DotNode, DotEdge>()).set(to, edge);
    return edge;
  }

  #attributes(): Attributes {
    const lexer = this.#lexer;
    const attributes: Attributes = new Map();
    while (lexer.sign('[')) {
      while (!lexer.sign(']')) {
        const name = lexer.requireWord('An attribute or “]”').text;
        if (!lexer.sign('='))
          throw lexer.expected(`“=” and the value of ${name}`, 'put a value with spaces or signs in quotes');
        attributes.set(name, lexer.requireWord(`The value of ${name}`));
        if (!lexer.sign(',')) lexer.sign(';');
      }
    }
    return attributes;
  }

  #assign(target: Attributes, source: Attributes): void {
    this.#budget.spend('attributes', source.size);
    for (const [name, value] of source) {
      this.#budget.spend('characters', value.text.length);
      target.set(name, value);
    }
  }
}
