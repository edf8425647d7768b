/** Writes a Mermaid flowchart. */
import { markupToWords } from '../../markup/parse.ts';
import { iconFontClasses } from '../../theme/foreign-icons.ts';
import { cached } from '../../util/cached.ts';
import { paintOf } from '../graphs/colors.ts';
import {
  allNodes,
  arrowOfEdge,
  isGroup,
  walkNodes,
  type Graph,
  type GraphEdge,
  type GraphNode,
} from '../graphs/graph.ts';
import { assignIds } from '../graphs/names.ts';
import type { Report } from '../report.ts';
import { writeFlowchartLabel } from './labels.ts';
import { BRACKETS, THICK_WIDTH } from './vocabulary.ts';

const DIRECTIONS = { right: 'LR', down: 'TD', left: 'RL', up: 'BT' };
/** Ids that Mermaid would take for its own words, or for part of a link. */
const RESERVED =
  /^(?:[\d_]|(?:end|graph|flowchart|subgraph|style|class|classDef|click|call|href|linkStyle|default|interpolate|accTitle|accDescr|mermaid|root|[ovx])$)/i;
/** Mermaid draws no larger chart unless its host allows that. */
const MERMAID_LIMITS = { edges: 500, characters: 50_000 };

function toId(name: string): string {
  const id = name.replace(/\W+/g, '_').replace(/^_|_$/g, '');
  // A line that ends in “direction” would take the next line's id for one.
  if (/direction$/.test(id)) return `${id}_`;
  return id === '' || RESERVED.test(id) || id in Object.prototype ? `n${id}` : id;
}

export function writeFlowchart(graph: Graph, report: Report): string {
  const { title, edges } = graph;
  const nodes = allNodes(graph.nodes);
  const ids = assignIds(nodes, toId, report);
  const lines = [`flowchart ${DIRECTIONS[graph.direction ?? 'right']}`];
  if (title.markup) report.skipped('formatting in the title');
  if (title.url) report.skipped('“url” properties');
  // Mermaid alters the quotes inside what looks like a tag, even in the front matter.
  const heading = JSON.stringify(title.markup ? markupToWords(title.text) : title.text).replaceAll(
    '<',
    '\\u003c',
  );
  if (graph.hasHeading) lines.unshift('---', `title: ${heading}`, '---');
  const indentAt = (depth: number): string => '  '.repeat(depth + 1);
  walkNodes(
    graph.nodes,
    (node, depth) => lines.push(indentAt(depth) + formatNode(node, ids.get(node)!, report)),
    (node, depth) => isGroup(node) && lines.push(`${indentAt(depth)}end`),
  );

  /** By their CSS, the ids of nodes and the numbers of links. */
  const [nodesByStyle, linksByStyle] = [new Map<string, string[]>(), new Map<string, string[]>()];
  for (const [index, edge] of edges.entries()) {
    const arrow = arrowOfEdge(edge, graph);
    // Mermaid has no link with an arrow only at its start.
    const [from, to] = arrow === 'from' ? [edge.to, edge.from] : [edge.from, edge.to];
    const label = edge.label
      ? `|${writeFlowchartLabel({ text: edge.label, markup: edge.markup }, report)}|`
      : '';
    lines.push(`  ${ids.get(from)} ${formatLink(edge, arrow)}${label} ${ids.get(to)}`);
    cached(linksByStyle, linkCss(edge), (): string[] => []).push(String(index));
  }
  for (const node of nodes) {
    cached(nodesByStyle, nodeCss(node), (): string[] => []).push(ids.get(node)!);
    if (node.url && isGroup(node)) report.skipped('“url” properties');
    else if (node.url)
      lines.push(`  click ${ids.get(node)} href "${node.url.replace(/["\s;]/g, encodeURIComponent)}"`);
  }
  for (const byStyle of [nodesByStyle, linksByStyle]) byStyle.delete('');
  for (const [index, [css, members]] of [...nodesByStyle].entries())
    lines.push(`  classDef look${index + 1} ${css}`, `  class ${members.join(',')} look${index + 1}`);
  for (const [css, numbers] of linksByStyle) lines.push(`  linkStyle ${numbers.join(',')} ${css}`);

  const text = `${lines.join('\n')}\n`;
  if (edges.length > MERMAID_LIMITS.edges || text.length > MERMAID_LIMITS.characters)
    report.warn({
      message: 'Mermaid draws a chart this large only if its maxEdges and maxTextSize are raised',
    });
  return text;
}

function formatNode(node: GraphNode, id: string, report: Report): string {
  const { shape = 'bubble', icons = [] } = node;
  const shown = icons
    .map((icon) => iconFontClasses(icon) ?? '')
    .filter((classes) => /^fa[bklrs]? fa-[\w-]+$/.test(classes));
  report.skipped('icons that Mermaid cannot show', icons.length - shown.length);
  const label = writeFlowchartLabel(node, report, shown);
  if (isGroup(node)) return `subgraph ${id} [${label}]`;
  if (shape === 'line') report.changed('shapes that Mermaid lacks, drawn as the nearest one');
  const brackets = BRACKETS.find((each) => each.shape === shape && !each.isApproximate);
  return brackets ? id + brackets.opening + label + brackets.closings[0] : `${id}[${label}]@{ shape: text }`;
}

function formatLink({ line = 'solid', width = 0, opacity }: GraphEdge, arrow: GraphEdge['arrow']): string {
  if (opacity === 0) return '~~~';
  const [open, pointed] =
    line === 'solid' ? (width >= THICK_WIDTH ? ['===', '==>'] : ['---', '-->']) : ['-.-', '-.->'];
  return arrow === 'none' ? open : (arrow === 'both' ? '<' : '') + pointed;
}

function toCss(declarations: Readonly<Record<string, string | number | false | undefined>>): string {
  return Object.entries(declarations)
    .flatMap(([name, value]) => (value === undefined || value === false ? [] : [`${name}:${value}`]))
    .join(',');
}

function nodeCss(node: GraphNode): string {
  const { fill, stroke, text } = paintOf(node);
  return toCss({ fill, stroke, color: text, opacity: node.opacity });
}

function linkCss({ color, line = 'solid', width, opacity }: GraphEdge): string {
  const isSaidByLink = width === undefined || (width === THICK_WIDTH && line === 'solid');
  return toCss({
    stroke: color,
    'stroke-width': !isSaidByLink && `${width}px`,
    'stroke-dasharray': line === 'dashed' && '6 4',
    opacity: opacity || undefined,
  });
}
