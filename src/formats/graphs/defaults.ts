/** Finds what most of a graph's nodes or edges share, which its world then says once, in the protometa. */
import { toCardTint } from '../canvas/colors.ts';
import { arrowOfEdge, isGroup, type Graph, type GraphNode } from './graph.ts';

/** For the other nodes of a graph in which some have colours. The palette's would look like the author's choice. */
export const NEUTRAL_COLOR = toCardTint(undefined);

/** The `text width` of a long title. */
export const HEADING_WIDTH = 640;

export interface Defaults {
  readonly node: { readonly shape?: string; readonly color?: string };
  readonly link: {
    readonly line: 'solid';
    readonly arrow?: 'none';
    readonly color?: string;
    readonly width?: number;
    readonly route?: string;
  };
}

export function findDefaults(graph: Graph, nodes: readonly GraphNode[]): Defaults {
  const { edges, isDirected } = graph;
  const shape = commonest(nodes.filter((node) => !isGroup(node)).map((node) => node.shape));
  const arrow = commonest(edges.map((edge) => arrowOfEdge(edge, graph))) ?? (isDirected ? 'to' : 'none');
  /** An edge has no way to ask for the theme's value, so the protometa has one only if every edge does. */
  const ofAll = <Value>(values: readonly (Value | undefined)[]): Value | undefined =>
    values.includes(undefined) ? undefined : commonest(values);
  return {
    node: {
      shape: shape === 'bubble' ? undefined : shape,
      color: nodes.some(({ color }) => color) ? NEUTRAL_COLOR : undefined,
    },
    link: {
      line: 'solid',
      arrow: arrow === 'none' ? arrow : undefined,
      color: ofAll(edges.map(({ color }) => color)),
      width: ofAll(edges.map(({ width }) => width)),
      route: ofAll(edges.map(({ route }) => route)),
    },
  };
}

/** Returns undefined unless some value occurs twice. */
function commonest<Value>(values: readonly Value[]): Value | undefined {
  const counts = new Map<Value, number>();
  let best: Value | undefined;
  let most = 1;
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count > most) [best, most] = [value, count];
  }
  return best;
}
