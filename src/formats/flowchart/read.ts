/** Reads Mermaid's flowcharts. */
import { MAX_NODE_DEPTH } from '../../syntax/limits.ts';
import { cached } from '../../util/cached.ts';
import type { Source } from '../codec.ts';
import { errorAt, locateOffset, tooDeepError } from '../errors.ts';
import type { Direction, Graph } from '../graphs/graph.ts';
import { Scanner } from '../graphs/scanner.ts';
import { BLANK } from '../mermaid/blank.ts';
import type { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { addNote, type Topic } from '../topics/topic.ts';
import { Chart, type Vertex } from './chart.ts';
import { DIRECTIONS, takeHeader } from './header.ts';
import { takeLabel, takeQuoted } from './labels.ts';
import { takeLink, type Link } from './links.ts';
import { parseSettings, takeSettings } from './settings.ts';
import { parseStyle, type Style } from './styles.ts';
import { BRACKETS } from './vocabulary.ts';

const SPACES = /[^\S\n]*/y;
const STATEMENT_END = /[^\S\n]*(?=[;\n]|%%|$)/y;
const REST = /[^;\n]*/y;
const CLOSING_FENCE = /(?:`{3,}|~{3,})[^\S\n]*(?=\n|$)/y;
/** A hyphen, `=` or colon is part of an id unless it starts a link or a class. */
const ID = /(?!%%|&)(?:[^\s[\](){}<>|;=~@:,"-]|-(?![->.])|=(?!=)|:(?!::)){1,1000}/y;
const CLASS = /:::((?:[\p{L}\p{N}_]|-(?![->.])){1,200})/uy;
const KEYWORD =
  /(subgraph|end)(?=[\s;]|$)|(style|classDef|class|linkStyle|click)[^\S\n]+(?![-=&~])|(direction)[^\S\n]+(?=[A-Z]{2}\b)|(accTitle|accDescr)[^\S\n]*(?=[:{])/y;

export function readFlowchart({ text }: Source, context: ReadContext): Graph {
  const scanner = new Scanner(text);
  const header = takeHeader(scanner);
  if (!header) throw scanner.expected('“flowchart” or “graph”');
  const { source, offset } = header.frontMatter;
  const settings = parseSettings(source, text, offset);
  const title = context.createTitle(settings.get('title'));
  context.report.skipped(
    'settings of Mermaid’s drawing',
    settings.size - Number(settings.has('title')) + header.directiveCount,
  );
  const direction = DIRECTIONS[header.direction ?? ''] ?? 'down';
  return { title, ...new Parser(scanner, title, direction, context.report).parse(), isDirected: true };
}

class Parser {
  readonly #scanner: Scanner;
  readonly #title: Topic;
  readonly #report: Report;
  readonly #chart: Chart;
  /** The subgraphs that have not ended. One without an id is numbered when it ends, as in Mermaid. */
  readonly #open: {
    id?: string;
    label: Vertex['label'];
    classes: string[];
    mentioned: Vertex[];
    offset: number;
  }[] = [];
  #subgraphCount = 0;
  #direction: Direction;

  constructor(scanner: Scanner, title: Topic, direction: Direction, report: Report) {
    this.#scanner = scanner;
    this.#title = title;
    this.#direction = direction;
    this.#report = report;
    this.#chart = new Chart(report);
  }

  parse(): Pick<Graph, 'nodes' | 'edges' | 'direction'> {
    const scanner = this.#scanner;
    for (this.#skipBlanks(); !scanner.isAtEnd && !scanner.take(CLOSING_FENCE); this.#skipBlanks()) {
      if (!scanner.skip(';')) this.#statement();
    }
    const unclosed = this.#open.at(-1);
    if (unclosed) throw scanner.unclosed('subgraph', '“end”', unclosed.offset);
    if (scanner.take(/\s*/y) && !scanner.isAtEnd)
      this.#report.warn({
        message: 'What follows the diagram is left out',
        ...locateOffset(scanner.text, scanner.at),
      });
    return { ...this.#chart.finish(), direction: this.#direction };
  }

  #skipBlanks(): void {
    for (let blank = this.#scanner.take(BLANK); blank; blank = this.#scanner.take(BLANK))
      if (blank[0].startsWith('%%'))
        this.#report.skipped(blank[0][2] === '{' ? 'settings of Mermaid’s drawing' : 'comments');
  }

  #statement(): void {
    const scanner = this.#scanner;
    const offset = scanner.at;
    const keyword = scanner.take(KEYWORD)?.slice(1).find(Boolean);
    if (keyword === undefined) return this.#chain();
    scanner.take(SPACES);
    if (keyword === 'end') return this.#endSubgraph(offset);
    if (keyword === 'subgraph') this.#startSubgraph(offset);
    else if (keyword === 'direction') this.#setDirection();
    else if (keyword === 'click') this.#click();
    else if (keyword.startsWith('acc')) {
      const words = scanner.skip('{') ? scanner.takeUntil('{', '}') : scanner.take(/[^\n]*/y)![0].slice(1);
      addNote(this.#title, words.trim());
    } else this.#style(keyword);
    if (!scanner.take(STATEMENT_END)) throw scanner.expected('The end of the line');
  }

  /** Reads nodes with links between them. A link may be on a line of its own. */
  #chain(): void {
    const scanner = this.#scanner;
    let sources = this.#nodes();
    for (let link = this.#link(); link; link = this.#link()) {
      const targets = this.#nodes();
      if (sources.length > 0 && targets.length > 0) this.#chart.join(sources, link, targets);
      sources = targets;
    }
    if (scanner.take(STATEMENT_END)) return;
    scanner.take(SPACES);
    throw scanner.expected(
      'A link or the end of the line',
      'write a text with spaces in brackets, as in id[my text]',
    );
  }

  #link(): Link | undefined {
    const scanner = this.#scanner;
    const start = scanner.at;
    while (scanner.take(BLANK));
    const link = scanner.peek(CLOSING_FENCE) ? undefined : takeLink(scanner, this.#report);
    if (link) this.#skipBlanks();
    else scanner.at = start;
    return link;
  }

  #nodes(): Vertex[] {
    const scanner = this.#scanner;
    const vertices: Vertex[] = [];
    do {
      if (scanner.peek(/end(?=[\s;]|$)/y)) throw scanner.expected('A node', 'write “End”, or id[end]');
      const id = scanner.take(ID)?.[0];
      if (id === undefined) throw scanner.expected('A node');
      if (this.#chart.edgesById.has(id) && takeSettings(scanner))
        this.#report.skipped('settings of Mermaid’s drawing');
      else vertices.push(this.#node(id));
    } while (scanner.take(/[^\S\n]*&[^\S\n]*/y));
    return vertices;
  }

  #node(id: string): Vertex {
    const scanner = this.#scanner;
    const vertex = this.#chart.vertex(id);
    this.#open.at(-1)?.mentioned.push(vertex);
    scanner.take(/[^\S\n]+(?=[[({])/y);
    const brackets = BRACKETS.find(({ opening }) => scanner.skip(opening));
    if (brackets)
      [vertex.label, vertex.outline] = [takeLabel(scanner, brackets.opening, brackets.closings), brackets];
    for (;;) {
      const name = scanner.take(CLASS)?.[1];
      const settings = takeSettings(scanner);
      if (name) (vertex.classes ??= []).push(name);
      if (settings) this.#chart.applySettings(vertex, settings);
      if (!name && !settings) return vertex;
    }
  }

  #startSubgraph(offset: number): void {
    const scanner = this.#scanner;
    const quoted = scanner.peek(/"/y) ? takeQuoted(scanner) : undefined;
    const [words, ...classes] = scanner
      .take(/[^[;\n]*/y)![0]
      .split('%%')[0]
      .trim()
      .split(':::');
    const name = quoted ?? { source: words };
    const hasTitle = scanner.skip('[');
    const label = hasTitle ? takeLabel(scanner, '[', [']']) : name;
    const id = name.source !== '' && (hasTitle || !/\s/.test(name.source)) ? name.source : undefined;
    classes.push(...(scanner.take(CLASS)?.slice(1) ?? []));
    if (id !== undefined) this.#chart.vertex(id);
    if (this.#open.push({ id, label, classes, mentioned: [], offset }) >= MAX_NODE_DEPTH)
      throw tooDeepError();
  }

  #endSubgraph(offset: number): void {
    const subgraph = this.#open.pop();
    if (!subgraph) throw errorAt(this.#scanner.text, offset, 'This “end” has no subgraph');
    const vertex = this.#chart.vertex(subgraph.id ?? `subGraph${this.#subgraphCount}`);
    this.#subgraphCount++;
    if (!vertex.isSubgraph) vertex.label = subgraph.label;
    vertex.isSubgraph = true;
    for (const name of subgraph.classes) (vertex.classes ??= []).push(name);
    this.#chart.gather(vertex, subgraph.mentioned);
    this.#open.at(-1)?.mentioned.push(vertex);
  }

  #setDirection(): void {
    const direction = DIRECTIONS[this.#scanner.take(/\w+/y)![0]] ?? 'down';
    if (this.#open.length === 0) this.#direction = direction;
    else if (direction !== this.#direction) this.#report.skipped('directions of subgraphs');
  }

  #click(): void {
    const scanner = this.#scanner;
    const node = this.#chart.vertices.get(scanner.take(/[^\s;]*/y)![0])?.node;
    const words = scanner.take(/(?:"[^"\n]*"|[^";\n]+){0,20}/y)![0];
    const isLink = /^\s*(?:href\s+)?"/.test(words);
    const strings = Array.from(
      words.replace(/^\s*call [^)]*\)/, '').matchAll(/"([^"]*)"/g),
      ([, text]) => text,
    );
    if (!isLink) this.#report.skipped('clicks that run a script');
    if (!node) return this.#report.skipped('statements about nodes or links that are not there');
    if (isLink) node.url = strings.shift();
    addNote(node, strings[0] ?? '');
  }

  #style(keyword: string): void {
    const [scanner, chart] = [this.#scanner, this.#chart];
    const names: string[] = [];
    do {
      const name = scanner.take(/[^\s,;]+/y)?.[0];
      if (name === undefined) throw scanner.expected('A name');
      names.push(name);
    } while (scanner.take(/[^\S\n]*,[^\S\n]*/y));
    const rest = scanner.take(REST)![0].split('%%')[0].trim();
    const style = parseStyle(rest, this.#report);
    if (rest.startsWith('interpolate')) this.#report.skipped('settings of Mermaid’s drawing');
    for (const name of names) {
      if (keyword === 'classDef')
        Object.assign(
          cached(chart.classStyles, name, (): Style => ({})),
          style,
        );
      else if (keyword === 'linkStyle' && name === 'default') Object.assign(chart.defaultLinkStyle, style);
      else {
        const named =
          chart.edgesById.get(name) ?? (keyword === 'style' ? chart.vertex(name) : chart.vertices.get(name));
        const target = keyword === 'linkStyle' ? (chart.edges[Number(name)] as typeof named) : named;
        if (!target) this.#report.skipped('statements about nodes or links that are not there');
        else if (keyword === 'class') (target.classes ??= []).push(rest);
        else target.style = { ...target.style, ...style };
      }
    }
  }
}
