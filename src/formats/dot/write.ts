/** Writes Graphviz's DOT language. */
import { numberOf, textOf } from '../../syntax/data.ts';
import { toDataName } from '../graphs/attributes.ts';
import { paintOf } from '../graphs/colors.ts';
import {
  allNodes,
  arrowOfEdge,
  isGroup,
  walkNodes,
  type Attribute,
  type Graph,
  type GraphEdge,
  type GraphNode,
} from '../graphs/graph.ts';
import { assignIds, UniqueNames } from '../graphs/names.ts';
import type { Report } from '../report.ts';
import type { Topic } from '../topics/topic.ts';
import { quote, writeLabel } from './labels.ts';
import { DOT_SHAPES, FILLER_CLASS, GENERATOR, hasMeaning, WIDTH_PER_PEN } from './vocabulary.ts';

/** Attributes with their values as they are written. */
type Settings = Readonly<Record<string, string | false | undefined>>;

const RANK_DIRECTIONS = { right: 'LR', down: undefined, left: 'RL', up: 'BT' };
const ARROW_DIRECTIONS = { none: 'none', to: 'forward', from: 'back', both: 'both' };
/** Graphviz's layout acts on a `weight` or a `len`, and may fail on one that is not a moderate number. */
const MAX_WEIGHT = 1000;

export function writeDot(graph: Graph, report: Report): string {
  const { title, edges, isDirected } = graph;
  const nodes = allNodes(graph.nodes);
  // Graphviz keeps names that start with % for itself.
  const unique = new UniqueNames();
  const ids = assignIds(nodes, (name) => name.replace(/^%/, '_'), report, unique);
  const clusterName = (group: GraphNode): string => quote(`cluster_${ids.get(group)}`);
  /** An edge to a cluster ends on a node inside it, and is cut off at the frame. */
  const anchors = new Map<GraphNode, string>();
  const lines = [`${isDirected ? 'digraph' : 'graph'} ${quote(title.text)} {`];
  const indentAt = (depth: number): string => '  '.repeat(depth + 1);
  const addSettings = (depth: number, settings: readonly string[]): void => {
    for (const setting of settings) lines.push(`${indentAt(depth)}${setting};`);
  };
  const heading = graph.hasHeading && writeLabel(title.text, title.markup, report);
  const graphSettings: Settings = {
    label: heading,
    labelloc: heading && 't',
    rankdir: RANK_DIRECTIONS[graph.direction ?? 'right'],
    compound: edges.some(({ from, to }) => isGroup(from) || isGroup(to)) && 'true',
    generator: nodes.some(({ position }) => position) && GENERATOR,
  };
  addSettings(0, format({ ...graphSettings, ...details(title, report) }, title.attributes));

  walkNodes(
    graph.nodes,
    (node, depth, group) => {
      const id = quote(ids.get(node)!);
      const settings = format(nodeSettings(node, id, group !== undefined, report), node.attributes);
      if (isGroup(node)) {
        lines.push(`${indentAt(depth)}subgraph ${clusterName(node)} {`);
        addSettings(depth + 1, settings);
      } else {
        anchors.set(node, id);
        lines.push(indentAt(depth) + statement(id, settings));
      }
    },
    (node, depth) => {
      if (!isGroup(node)) return;
      const anchor = anchors.get(node.children[0]) ?? quote(unique.take('filler'));
      anchors.set(node, anchor);
      if (node.children.length === 0)
        lines.push(`${indentAt(depth + 1)}${anchor} [shape=point, style=invis, class="${FILLER_CLASS}"];`);
      lines.push(`${indentAt(depth)}}`);
    },
  );
  for (const edge of edges) {
    const { from, to } = edge;
    const clusters = { ltail: isGroup(from) && clusterName(from), lhead: isGroup(to) && clusterName(to) };
    const settings = format({ ...edgeSettings(edge, graph, report), ...clusters }, edge.attributes);
    lines.push(
      `  ${statement(`${anchors.get(from)} ${isDirected ? '->' : '--'} ${anchors.get(to)}`, settings)}`,
    );
  }
  return `${lines.join('\n')}\n}\n`;
}

function statement(subject: string, settings: readonly string[]): string {
  return settings.length > 0 ? `${subject} [${settings.join(', ')}];` : `${subject};`;
}

function format(settings: Settings, data: readonly Attribute[] = []): string[] {
  const own = Object.entries(settings).flatMap(([name, value]) => (value ? [`${name}=${value}`] : []));
  return own.concat(
    data.map(([name, value]) => {
      const number = numberOf(value) ?? 0;
      const isWeight = (name === 'weight' || name === 'len') && number > 0 && number <= MAX_WEIGHT;
      return `${quote(isWeight ? name : toDataName(name, hasMeaning))}=${quote(textOf(value))}`;
    }),
  );
}

function details({ url, note }: Topic, report: Report): Settings {
  return { URL: url && quote(url), tooltip: note && writeLabel(note, undefined, report) };
}

function nodeSettings(node: GraphNode, id: string, isInGroup: boolean, report: Report): Settings {
  const { text, markup, shape = 'bubble', position, opacity, textAlign } = node;
  const label = writeLabel(text, markup, report, textAlign === 'left' ? '\\l' : undefined);
  if (textAlign === 'right') report.skipped('alignments of texts');
  if (opacity) report.skipped('“opacity” properties');
  const paint = paintOf(node);
  const isUnboxed = shape === 'text' || shape === 'line';
  const [fill, stroke, textColor] = (
    isUnboxed ? [undefined, paint.stroke, node.textColor] : [paint.fill, paint.stroke, paint.text]
  ).map((color) => color && quote(color));
  // A cluster takes what it does not set from the one round it.
  const resets = isGroup(node) && isInGroup;
  return {
    label: (isGroup(node) || label !== id || /[\\&]/.test(id)) && label,
    shape: shape !== 'bubble' && DOT_SHAPES.get(shape),
    style: opacity === 0 ? 'invis' : fill ? 'filled' : resets && 'solid',
    fillcolor: fill,
    color: stroke ?? (resets && 'black'),
    fontcolor: textColor ?? (resets && 'black'),
    pos: position && !isGroup(node) && `"${position.x},${position.y}"`,
    ...details(node, report),
  };
}

function edgeSettings(edge: GraphEdge, graph: Graph, report: Report): Settings {
  const { label, markup, color, line = 'solid', width, opacity } = edge;
  const arrow = arrowOfEdge(edge, graph);
  if (opacity) report.skipped('“opacity” properties');
  return {
    label: label && writeLabel(label, markup, report),
    dir: arrow !== (graph.isDirected ? 'to' : 'none') && ARROW_DIRECTIONS[arrow],
    style: opacity === 0 ? 'invis' : line !== 'solid' && line,
    color: color && quote(color),
    penwidth: width !== undefined && quote(String(Number((width / WIDTH_PER_PEN).toFixed(3)))),
  };
}
