import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from '@dagrejs/dagre';
import type { FlowGroup } from './graph.ts';
import type { Chain, Layering } from './layers.ts';

/** Beyond these, dagre takes seconds to save a few crossings in a hundred. Each level of groups multiplies its layers. */
const MAX_NODES = 300;
const MAX_VERTICES = 4000;
const SIZE = { width: 10, height: 10 };

/** Returns by vertex where dagre puts it across the flow, or undefined if the part is too large or dagre fails on it. */
export function orderByDagre({ part, vertices, chains }: Layering): Float64Array | undefined {
  const depth = part.groups.reduce((most, group) => Math.max(most, group.depth), 0);
  if (part.nodes.length > MAX_NODES || vertices.length * (1 + depth) > MAX_VERTICES) return undefined;
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true, compound: true });
  graph.setGraph({});
  const names = new Map<FlowGroup, string>(part.groups.map((group, index) => [group, `group ${index}`]));
  const add = (name: string, group: FlowGroup | undefined): void => {
    graph.setNode(name, { ...SIZE });
    if (group) graph.setParent(name, names.get(group));
  };
  for (const [{ group }, name] of names) add(name, group);
  for (const { node, index, group } of vertices) if (node) add(`${index}`, group);
  const edgeOf = ({ segments }: Chain, index: number): { v: string; w: string; name: string } => ({
    v: `${segments[0].tail.index}`,
    w: `${segments[segments.length - 1].head.index}`,
    name: `${index}`,
  });
  // The least lengths make dagre keep the ranks.
  chains.forEach((chain, index) =>
    graph.setEdge(edgeOf(chain, index), { minlen: chain.segments.length / 2 }),
  );
  try {
    layout(graph);
  } catch {
    // It throws on some graphs with groups, or with several links between two nodes. The other orders serve then.
    return undefined;
  }
  const keys = Float64Array.from(vertices, ({ node, index, group }) => {
    const name = node ? `${index}` : group && names.get(group);
    return name ? (graph.node(name).x ?? 0) : 0;
  });
  chains.forEach((chain, index) => {
    const points = graph.edge(edgeOf(chain, index)).points ?? [];
    chain.segments.forEach(({ tail }, step, { length }) => {
      if (step > 0) keys[tail.index] = points[Math.round((step / length) * (points.length - 1))]?.x;
    });
  });
  return keys.every(Number.isFinite) ? keys : undefined;
}
