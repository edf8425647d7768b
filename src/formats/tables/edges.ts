import type { WorldSyntaxTree } from '../../syntax/syntax-tree.ts';
import { MAX_NODES } from '../../syntax/limits.ts';
import { cached } from '../../util/cached.ts';
import { tooManyNodesError } from '../errors.ts';
import type { Attribute, GraphEdge, GraphNode } from '../graphs/graph.ts';
import { graphToSyntaxTree } from '../graphs/to-syntax-tree.ts';
import type { Report } from '../report.ts';
import type { Topic } from '../topics/topic.ts';
import type { Plan } from './plan.ts';
import { warnOfRows, type Table } from './table.ts';
import type { ValueColumn } from './values.ts';

/** Makes a link of each row. A row with one end gives that node, which takes the row's values. */
export function graphOfTable(
  title: Topic,
  { headers, rows, rowNumbers }: Table,
  { keys, text }: Plan,
  columns: readonly ValueColumn[],
  report: Report,
): WorldSyntaxTree {
  const nodes = new Map<string, GraphNode>();
  const nodeNamed = (id: string): GraphNode => cached(nodes, id, () => ({ id, text: id, children: [] }));
  // Gephi's lists say in this column whether each edge has a direction.
  const typeColumn = headers.findIndex((header) => header.toLowerCase() === 'type');
  const edges: GraphEdge[] = [];
  const [loose, empty]: number[][] = [[], []];
  for (const [row, cells] of rows.entries()) {
    const [from, to] = keys.map((key) => cells[key]);
    const attributes = columns.flatMap(({ header, values }): Attribute[] =>
      values[row] === undefined ? [] : [[header, values[row]]],
    );
    if (from && to) {
      const arrow = cells[typeColumn]?.toLowerCase() === 'undirected' ? 'none' : undefined;
      edges.push({ from: nodeNamed(from), to: nodeNamed(to), label: cells[text], arrow, attributes });
    } else {
      (from || to ? loose : empty).push(rowNumbers[row]);
      if (cells[text]) attributes.push([headers[text], cells[text]]);
      (nodeNamed(from || to || `Row ${rowNumbers[row]}`).attributes ??= []).push(...attributes);
    }
    if (nodes.size >= MAX_NODES) throw tooManyNodesError();
  }
  warnOfRows(report, loose, 'An edge with one end, so read as a node');
  warnOfRows(report, empty, 'An edge with no end, so read as a node named after its row');
  const isDirected = edges.some(({ arrow }) => arrow !== 'none');
  return graphToSyntaxTree({ title, nodes: [...nodes.values()], edges, isDirected }, report);
}
