// dagre alone, with its default settings: it lays a graph out, and draws nothing.
import { Graph, layout } from '@dagrejs/dagre';

let graph;

export function open({ labels, links }) {
  graph = new Graph().setGraph({ rankdir: 'LR' });
  labels.forEach((label, id) => graph.setNode(String(id), { width: 24 + 7 * label.length, height: 32 }));
  for (const [from, to] of links) graph.setEdge(String(from), String(to), {});
  layout(graph);
  return performance.now();
}

export const nodeCount = () => graph.nodes().filter((id) => Number.isFinite(graph.node(id).x)).length;
